package dev.unfork.impl.core;

/** A transaction, opaque to the protocols. */
public record Transaction(String payload) {
  @Override
  public String toString() {
    return payload;
  }
}

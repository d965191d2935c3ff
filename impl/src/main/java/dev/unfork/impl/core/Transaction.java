package dev.unfork.impl.core;

/** A transaction, opaque to the protocols. */
public record Transaction(String payload) implements Comparable<Transaction> {
  /** By payload. It keeps a hash table quick when hash codes collide. */
  @Override
  public int compareTo(Transaction other) {
    return payload.compareTo(other.payload);
  }

  @Override
  public String toString() {
    return payload;
  }
}

package dev.unfork.impl.core;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The name of a party.
 *
 * @param number from 1
 */
public record PartyId(int number) implements Comparable<PartyId> {
  /** Refuses a number below 1. */
  public PartyId {
    if (number < 1) {
      throw new IllegalArgumentException("parties are numbered from 1, not " + number);
    }
  }

  @Override
  public int compareTo(PartyId other) {
    return Integer.compare(number, other.number);
  }

  // A record's own equals and hashCode are slow until they are compiled, and most runs are short.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PartyId party && number == party.number;
  }

  @Override
  public int hashCode() {
    return number;
  }

  @Override
  public String toString() {
    return "p" + number;
  }
}

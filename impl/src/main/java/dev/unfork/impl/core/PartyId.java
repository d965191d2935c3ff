package dev.unfork.impl.core;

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

  @Override
  public String toString() {
    return "p" + number;
  }
}

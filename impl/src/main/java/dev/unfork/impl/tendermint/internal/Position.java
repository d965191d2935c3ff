package dev.unfork.impl.tendermint.internal;

/** A round of a height. */
public record Position(int height, int round) implements Comparable<Position> {
  @Override
  public int compareTo(Position other) {
    return height == other.height
        ? Integer.compare(round, other.round)
        : Integer.compare(height, other.height);
  }
}

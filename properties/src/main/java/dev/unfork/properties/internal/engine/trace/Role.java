package dev.unfork.properties.internal.engine.trace;

/** Whose doing an event is. That gives its lines their turn within a time. */
public enum Role {
  /** The environment takes a party out of the judgement, as early as the clocks' skew allows. */
  CORRUPTION(-1, -1),
  /** The environment tells everyone something, as early. A party that logs it gives an input. */
  ANNOUNCEMENT(-1, -1),
  /** The environment does something before the parties act. */
  OPENING(-1, 0),
  /** Something happens to a party, in order with its deeds. */
  INPUT(0, 0),
  /** A party does something. */
  DEED(0, 0),
  /** The environment does something after the parties have acted. */
  CLOSING(1, 0),
  /** The environment says that all have acted, as late as the clocks' skew allows. */
  CONCLUSION(1, 1);

  final int turn;

  /** By how many times the skew its lines are moved. */
  final int shift;

  Role(int turn, int shift) {
    this.turn = turn;
    this.shift = shift;
  }
}

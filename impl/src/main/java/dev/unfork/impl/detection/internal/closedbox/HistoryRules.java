package dev.unfork.impl.detection.internal.closedbox;

/** The rules of Algorithm 2 that a variant may replace. The defaults are the right ones. */
public interface HistoryRules {
  /** The rules as they should be. */
  HistoryRules RIGHT = new HistoryRules() {};

  /**
   * Line 15, repaired to agree with line 49: whether different entries with these numbers convict
   * their signer.
   */
  default boolean clash(int number, int other) {
    return number == other;
  }

  /** Line 45, repaired: a step is wrong only in the light of its signer's whole history. */
  default boolean mayReplay(boolean isWhole) {
    return isWhole;
  }
}

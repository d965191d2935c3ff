package dev.unfork.impl.synchotstuff.internal;

/** The rules that a variant may replace. The defaults are the right ones. */
public interface HotStuffRules {
  /** The rules as they should be. */
  HotStuffRules RIGHT = new HotStuffRules() {};

  /** Δ for a vote to reach everyone, and Δ for any word against it to come back. */
  default long commitWait(int delta) {
    return 2L * delta;
  }

  /** Whether a view may open on this certificate. */
  default boolean lockAllows(Certificate lock, Certificate parent) {
    return !lock.outranks(parent);
  }
}

package dev.unfork.properties.internal.protocols.epoch;

/** The paper's bounds, worked out apart from the reference, which is judged by them. */
final class Bounds {
  private Bounds() {}

  /** Δ of Theorem 9, for a quorum of n − t. */
  static long fairness(int quorum, long window, long buffer, long threshold) {
    return window + threshold + 2 * (2 * window + quorum * buffer);
  }
}

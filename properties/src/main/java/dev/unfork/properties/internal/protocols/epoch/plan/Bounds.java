package dev.unfork.properties.internal.protocols.epoch.plan;

/** The paper's bounds, worked out apart from the reference, which is judged by them. */
public final class Bounds {
  private Bounds() {}

  /** Δ of Theorem 9, for a quorum of n − t. */
  public static long fairness(int quorum, long window, long buffer, long threshold) {
    return window + threshold + 2 * (2 * window + quorum * buffer);
  }
}

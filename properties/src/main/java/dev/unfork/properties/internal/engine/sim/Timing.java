package dev.unfork.properties.internal.engine.sim;

/**
 * How the network between correct parties really behaved. Promises rest on this, and not on what a
 * plan declares.
 *
 * @param gst the earliest time from which all had started and every message kept the bound Δ
 */
public record Timing(long longestDelay, long gst) {
  /** Of a protocol that assumes no bound on delays. */
  public static final Timing NONE = new Timing(0, 0);
}

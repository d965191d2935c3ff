package dev.unfork.properties.internal.engine.sim;

/**
 * How the network between correct parties really behaved. Promises rest on this, and not on what a
 * plan declares.
 *
 * @param gst the earliest time from which all had started and every message kept the bound Δ
 * @param bound the delay that the protocol assumes
 * @param lateFrom when a message first failed to keep that, if one did
 */
public record Timing(long longestDelay, long gst, long bound, long lateFrom) {
  /** Of a protocol that assumes no bound on delays. */
  public static final Timing NONE = new Timing(0, 0, 0, 0);

  /** Whether some message took longer than the protocol assumes. */
  public boolean isLate() {
    return longestDelay > bound;
  }

  /** The time before which no late message can have had an effect. */
  public long timelyBefore() {
    return isLate() ? lateFrom : Long.MAX_VALUE;
  }

  /** Whether all messages kept a bound up to a time. */
  public boolean kept(long delay, long time) {
    return longestDelay <= delay || bound <= delay && time < lateFrom;
  }
}

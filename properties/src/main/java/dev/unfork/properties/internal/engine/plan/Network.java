package dev.unfork.properties.internal.engine.plan;

import java.util.Objects;

/**
 * How messages are delayed.
 *
 * @param maxDelay the longest delay; 0 for the protocol's own bound
 * @param delta the delay that is kept from {@code gst} on; 0 for the protocol's default
 */
public record Network(Delays delays, int maxDelay, int delta, int gst, int seed) {
  /** Every message takes as long as it may. */
  public static final Network SLOW = new Network(Delays.SLOW, 0, 0, 0, 0);

  /** Fills in defaults and checks the limits. */
  public Network {
    delays = Objects.requireNonNullElse(delays, Delays.SLOW);
    Limits.range("maxDelay", maxDelay, 0, Limits.TIME);
    Limits.range("delta", delta, 0, Limits.DELTA);
    Limits.range("gst", gst, 0, Limits.TIME);
  }

  /** The most that a message sent now may take, given both delays with their defaults filled in. */
  public long boundAt(long now, long longest, long afterGst) {
    return Math.min(longest, Math.max(0, gst - now) + afterGst);
  }
}

package dev.unfork.properties.internal.wrapper.plan;

import dev.unfork.properties.internal.scenario.Limits;
import dev.unfork.properties.internal.sim.Delays;
import java.util.Objects;

/**
 * How messages are delayed.
 *
 * @param maxDelay the longest delay; 0 for Δ*
 * @param delta Tendermint's Δ, which its messages keep from {@code gst} on; 0 for 1
 */
public record Network(Delays delays, int maxDelay, int delta, int gst, int seed) {
  /** Fills in defaults and checks the limits. */
  public Network {
    delays = Objects.requireNonNullElse(delays, Delays.SLOW);
    Limits.range("maxDelay", maxDelay, 0, Limits.TIME);
    Limits.range("delta", delta, 0, Setup.MAX_DELTA);
    Limits.range("gst", gst, 0, Limits.TIME);
  }
}

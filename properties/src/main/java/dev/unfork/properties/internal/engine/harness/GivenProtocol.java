package dev.unfork.properties.internal.engine.harness;

import dev.unfork.io.internal.Text;
import java.util.function.IntFunction;
import java.util.function.LongBinaryOperator;

/**
 * A user's inner protocol, which stands in for the one that a plan names.
 *
 * @param livenessBound from Δ and the number of faulty members
 */
public record GivenProtocol<T>(IntFunction<T> ofDelta, LongBinaryOperator livenessBound) {
  /** What a story calls it. */
  public static final String NAME = "your protocol";

  /** A run may last as long as its bound, and the simulator cuts it off soon after this. */
  private static final long LONGEST_BOUND = 1_000_000;

  /** The longest that a transaction may wait. */
  public long latency(int delta, int faulty) {
    long bound = livenessBound.applyAsLong(delta, faulty);
    if (bound < 1 || bound > LONGEST_BOUND) {
      throw new IllegalArgumentException(
          Text.format(
              "the liveness bound must be from 1 to %s, but is %s for Δ = %s and %s faulty",
              LONGEST_BOUND, bound, delta, faulty));
    }
    return bound;
  }
}

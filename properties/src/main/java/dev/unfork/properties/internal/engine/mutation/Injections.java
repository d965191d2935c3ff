package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;

/**
 * What the blind adversary does in a run. Unless that is nothing, the correct parties' messages are
 * audited.
 */
public sealed interface Injections {
  /** It takes no part. */
  Injections NONE = new None();

  /** One in so many random runs has it. */
  int ONE_IN = 3;

  /** See {@link #NONE}. */
  record None() implements Injections {}

  /** It chooses its messages as the run goes on. */
  record Drawn(long seed) implements Injections {}

  /** It sends these, as far as it has the signatures in them by then. */
  record Listed(List<Injection> all) implements Injections {}

  /** Those of the random run with this seed. They do not use up the plan's draws. */
  static Injections ofSeed(long seed) {
    long own = Long.rotateLeft(seed, Integer.SIZE) ^ 0x626c696e64L;
    return new SeededRandom(~own).between(1, ONE_IN) == 1 ? new Drawn(own) : NONE;
  }

  /** Whether it may send anything. */
  default boolean maySend() {
    return this instanceof Drawn || this instanceof Listed listed && !listed.all.isEmpty();
  }
}

package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.median.Sampling;
import java.util.Optional;

/** The constants that the properties depend on. */
record Conditions(int servers, long window, long requests, long replies) {
  /** With fewer servers, a tenth blocked can tip the system into a death spiral by chance. */
  static final int FEWEST_SERVERS = 200;

  private static final int SHORTEST_WINDOW = 8;

  /** Those of a simulated run. */
  static Conditions of(Setup setup) {
    return new Conditions(
        setup.servers(), setup.rounds(), setup.sampling().requests(), setup.sampling().replies());
  }

  /** Whether at most a tenth were blocked in each round. */
  boolean isCalm(long blocked) {
    return 10 * blocked <= servers;
  }

  Optional<String> outsideGuarantee() {
    long least =
        (long) SHORTEST_WINDOW * (Integer.SIZE - Integer.numberOfLeadingZeros(servers - 1));
    if (requests != Sampling.USUAL.requests() || replies != Sampling.USUAL.replies()) {
      return Optional.of("the theorems are for k = 6 and ℓ = 3");
    } else if (servers < FEWEST_SERVERS) {
      return Optional.of(
          "with fewer than " + FEWEST_SERVERS + " servers, a failure by chance is too likely");
    }
    return window < least
        ? Optional.of("a window of " + window + " rounds is less than 8⌈log₂ n⌉ = " + least)
        : Optional.empty();
  }
}

package dev.unfork.properties.internal.protocols.median;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Sampling;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanSetup;

/**
 * The servers of a run, and their constants.
 *
 * @param window T; 0 for the default
 * @param requests k; 0 for 6
 * @param replies ℓ; 0 for 3
 */
public record Setup(
    @JsonProperty(required = true) int servers, int window, int requests, int replies)
    implements PlanSetup {
  static final int SERVERS = 200_000;
  private static final int SAMPLE = 31;

  /** Checks the limits. */
  public Setup {
    Limits.range("servers", servers, 2, SERVERS);
    Limits.range("window", window, 0, 1_000);
    Limits.range("requests", requests, 0, SAMPLE);
    sampling(requests, replies);
  }

  @Override
  public int parties() {
    return servers;
  }

  /** T, with its default filled in. */
  public int rounds() {
    return window == 0 ? MedianRule.windowFor(servers) : window;
  }

  /** k and ℓ, with their defaults filled in. */
  public Sampling sampling() {
    return sampling(requests, replies);
  }

  private static Sampling sampling(int requests, int replies) {
    return new Sampling(
        requests == 0 ? Sampling.USUAL.requests() : requests,
        replies == 0 ? Sampling.USUAL.replies() : replies);
  }
}

package dev.unfork.properties.internal.wrapper.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.properties.internal.scenario.Limits;
import dev.unfork.properties.internal.sim.Delays;
import java.util.List;
import java.util.Objects;

/** The parameters of a run and all that the adversary does in it. */
public record WrapperPlan(
    @JsonProperty(required = true) Setup setup, Network network, List<Move> moves) {
  private static final int MAX_MOVES = 1_000;

  /** Fills in defaults, and refuses moves that do not fit the setup. */
  public WrapperPlan {
    Limits.require(Objects.nonNull(setup), "a plan needs a setup");
    network = Objects.requireNonNullElse(network, new Network(Delays.SLOW, 0, 0, 0, 0));
    Limits.range("the number of moves", moves.size(), 0, MAX_MOVES);
    for (int index = 0; index < moves.size(); index++) {
      try {
        moves.get(index).check(setup);
      } catch (IllegalArgumentException mistake) {
        throw new IllegalArgumentException(
            "move " + (index + 1) + ": " + mistake.getMessage(), mistake);
      }
    }
  }

  /** The longest that a message between correct processes takes. */
  public int maxDelay() {
    return network.maxDelay() == 0 ? setup.deltaStar() : network.maxDelay();
  }

  /** The inner protocol's Δ. A scripted one has no timers, so any delay suits it. */
  public int delta() {
    return setup.inner() == Setup.Inner.SCRIPTED ? maxDelay() : Math.max(1, network.delta());
  }
}

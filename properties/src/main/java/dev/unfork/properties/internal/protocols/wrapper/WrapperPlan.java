package dev.unfork.properties.internal.protocols.wrapper;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import java.util.List;
import java.util.Objects;

/** The parameters of a run and all that the adversary does in it. */
public record WrapperPlan(
    @JsonProperty(required = true) Setup setup, Network network, List<Move> moves) {

  /** Fills in defaults, and refuses moves that do not fit the setup. */
  public WrapperPlan {
    Limits.require(Objects.nonNull(setup), "a plan needs a setup");
    network = Network.checked(network, setup.parties());
    Limits.moves(moves, move -> move.check(setup));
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

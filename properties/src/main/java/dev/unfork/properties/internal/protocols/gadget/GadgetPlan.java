package dev.unfork.properties.internal.protocols.gadget;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The parameters of a run, and all that the environment and the adversary do in it. */
public record GadgetPlan(
    @JsonProperty(required = true) Setup setup, Network network, List<Move> moves) {
  /** Fills in defaults, and refuses moves that do not fit the setup. */
  public GadgetPlan {
    Limits.require(Objects.nonNull(setup), "a plan needs a setup");
    network = Network.checked(network, setup.parties());
    List<Integer> announced =
        PlanMove.only(Move.Recover.class, moves).stream()
            .map(move -> move.recoveries() + 1)
            .toList();
    Limits.moves(
        moves,
        move -> {
          move.check(setup);
          int after = move.recoveries();
          Limits.require(
              after == 0 || announced.contains(after),
              "it comes after recovery " + after + ", but no recover move announces that one");
        });
  }

  /** The longest that a message between correct parties may take if it is sent in this round. */
  public long delayBound(long now) {
    int longest = network.maxDelay() == 0 ? setup.delta() : network.maxDelay();
    return network.boundAt(now, longest, network.delta() == 0 ? longest : network.delta());
  }

  /** The moves that hold back the announcement of an instance. */
  List<Move.Hear> hearings(int instance) {
    return PlanMove.only(Move.Hear.class, moves).stream()
        .filter(move -> move.recoveries() == instance - 1)
        .toList();
  }

  /** The clients that are not awake at the start. */
  public Set<PartyId> sleepers() {
    Set<PartyId> sleepers = new TreeSet<>();
    PlanMove.only(Move.Wake.class, moves).forEach(wake -> sleepers.addAll(wake.who()));
    return sleepers;
  }
}

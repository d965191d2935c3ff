package dev.unfork.properties.internal.protocols.gadget.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The parameters of a run, and all that the environment and the adversary do in it. */
public record GadgetPlan(
    @JsonProperty(required = true) Setup setup, Network network, List<Move> moves) {
  /** Fills in defaults, and refuses moves that do not fit the setup. */
  public GadgetPlan {
    Limits.require(Objects.nonNull(setup), "a plan needs a setup");
    network = Network.checked(network, setup.parties());
    Set<Integer> announced =
        moves.stream()
            .filter(Move.Recover.class::isInstance)
            .map(move -> move.recoveries() + 1)
            .collect(Collectors.toSet());
    Limits.moves(
        moves,
        move -> {
          move.check(setup);
          Limits.require(
              move.recoveries() == 0 || announced.contains(move.recoveries()),
              "it comes after recovery "
                  + move.recoveries()
                  + ", but no recover move announces that one");
        });
  }

  /** The longest that a message between correct parties may take if it is sent in this round. */
  public long delayBound(long now) {
    int longest = network.maxDelay() == 0 ? setup.delta() : network.maxDelay();
    return network.boundAt(now, longest, network.delta() == 0 ? longest : network.delta());
  }

  /** The clients that are not awake at the start. */
  public Set<PartyId> sleepers() {
    Set<PartyId> sleepers = new TreeSet<>();
    for (Move move : moves) {
      if (move instanceof Move.Wake wake) {
        sleepers.addAll(wake.who());
      }
    }
    return sleepers;
  }
}

package dev.unfork.properties.internal.protocols.repair;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The parameters of a run, and all that the environment and the adversary do in it. */
public record RepairPlan(
    @JsonProperty(required = true) Setup setup, Network network, List<Move> moves) {
  /** Fills in defaults, and refuses moves that do not fit the setup. */
  public RepairPlan {
    Limits.require(Objects.nonNull(setup), "a plan needs a setup");
    network = Network.checked(network, setup.parties());
    Limits.moves(moves, move -> move.check(setup));
    List<Move.Split> splits =
        PlanMove.only(Move.Split.class, moves).stream()
            .sorted(Comparator.comparingInt(Move::at))
            .toList();
    for (int k = 1; k < splits.size(); k++) {
      Limits.require(
          splits.get(k - 1).end() <= splits.get(k).at(),
          "two splits overlap at t=" + splits.get(k).at());
    }
    List<String> names =
        PlanMove.only(Move.Certify.class, moves).stream().map(Move.Certify::name).toList();
    Limits.transactions("the names of the certified branches", names);
    for (Move.Endorse endorse : PlanMove.only(Move.Endorse.class, moves)) {
      Limits.require(
          endorse.branch().isEmpty() || names.contains(endorse.branch()),
          "no certify move has the name " + endorse.branch());
    }
  }

  /** The delay that the network keeps in the end, and from which the time-outs are set. */
  public int delta() {
    return network.delta() == 0
        ? Math.min(Limits.DELTA, Math.max(1, network.maxDelay()))
        : network.delta();
  }

  /** The first timeslot in which the attack is over. */
  public int calm() {
    return moves.stream().mapToInt(Move::end).max().orElse(0) + 1;
  }

  /** The moves of one kind. */
  public <T extends Move> List<T> movesOf(Class<T> kind) {
    return PlanMove.only(kind, moves);
  }
}

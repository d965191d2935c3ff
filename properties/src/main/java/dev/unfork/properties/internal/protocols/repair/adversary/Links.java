package dev.unfork.properties.internal.protocols.repair.adversary;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.protocols.repair.plan.Move;
import dev.unfork.properties.internal.protocols.repair.plan.RepairPlan;
import java.util.List;
import java.util.Set;

/** The adversary's hold on the network. */
final class Links {
  private final RepairPlan plan;
  private final List<Move.Split> splits;
  private final List<Move.Lift> lifts;
  private final List<Move.Hold> holds;
  private final Set<PartyId> faulty;
  private final int calm;

  /** What a message is, as far as the network cares. */
  enum Cargo {
    VOTE,
    ACCUSATION,
    OTHER
  }

  Links(RepairPlan plan) {
    this.plan = plan;
    this.splits = plan.movesOf(Move.Split.class);
    this.lifts = plan.movesOf(Move.Lift.class);
    this.holds = plan.movesOf(Move.Hold.class);
    this.faulty = Set.copyOf(plan.setup().faulty());
    this.calm = plan.calm();
  }

  /** What faulty replicas that are alive but corrupt keep back arrives in the end. */
  long delay(long now, Node from, Node to, Cargo cargo) {
    boolean fromFaulty = faulty.contains(from.party());
    long free =
        Math.max(
            fromFaulty && cargo == Cargo.ACCUSATION ? calm : now,
            blockedUntil(now, from, to, cargo));
    if (fromFaulty && plan.setup().silent() && (free > now || now >= calm)) {
      return Adversary.NEVER;
    }
    Network network = plan.network();
    long bound = network.boundAt(now, Math.max(1, network.maxDelay()), plan.delta());
    return Math.max(
        free - now, network.delays().choose(network.seed(), now, from.party(), to.party(), bound));
  }

  private long blockedUntil(long now, Node from, Node to, Cargo cargo) {
    long free = now;
    for (Move.Split split : splits) {
      if (split.at() <= now
          && now < split.until()
          && cliqueOf(split, from) != cliqueOf(split, to)) {
        free = Math.max(free, liftOf(split, from, to));
      }
    }
    for (Move.Hold hold : holds) {
      if (hold.at() <= now
          && covers(hold.from(), from)
          && covers(hold.to(), to)
          && (cargo == Cargo.VOTE || !hold.votes())) {
        free = Math.max(free, hold.until());
      }
    }
    return free;
  }

  private int liftOf(Move.Split split, Node from, Node to) {
    return lifts.stream()
        .filter(
            lift -> lift.at() >= split.at() && covers(lift.who(), from) && covers(lift.who(), to))
        .mapToInt(Move::at)
        .reduce(split.until(), Math::min);
  }

  private static int cliqueOf(Move.Split split, Node node) {
    if (split.twins().contains(node.party())) {
      return node.copy();
    }
    int clique = split.cliques().size() - 1;
    while (clique > 0 && !split.cliques().get(clique).contains(node.party())) {
      clique--;
    }
    return clique;
  }

  private static boolean covers(List<PartyId> parties, Node node) {
    return parties.isEmpty() || parties.contains(node.party());
  }
}

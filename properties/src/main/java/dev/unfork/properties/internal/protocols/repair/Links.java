package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.network.NetworkFaults;
import dev.unfork.properties.internal.engine.network.Partition;
import dev.unfork.properties.internal.engine.network.TimingModel;
import dev.unfork.properties.internal.engine.sim.Node;
import java.util.List;
import java.util.Set;

/**
 * The adversary's hold on the network. What the faulty keep back arrives in the end, if they are
 * alive but corrupt.
 */
final class Links extends NetworkFaults<Links.Kind> {
  private final RepairPlan plan;
  private final Set<PartyId> silent;
  private final int calm;

  /** What a message is, as far as the network cares. */
  enum Kind {
    VOTE,
    ACCUSATION,
    OTHER
  }

  Links(RepairPlan plan) {
    super(plan.network(), TimingModel.PARTIALLY_SYNCHRONOUS);
    Set<PartyId> faulty = Set.copyOf(plan.setup().faulty());
    int end = plan.calm();
    this.plan = plan;
    this.silent = plan.setup().silent() ? faulty : Set.of();
    this.calm = end;
    hold(
        end,
        (now, from, to, kind) ->
            kind == Kind.ACCUSATION && faulty.contains(from.party()) ? end : now);
    List<Move.Lift> lifts = plan.movesOf(Move.Lift.class);
    for (Move.Split split : plan.movesOf(Move.Split.class)) {
      Partition partition = partition(split);
      hold(
          split.until(),
          (now, from, to, kind) ->
              partition.separates(now, from, to) ? liftOf(split, lifts, from, to) : now);
    }
    for (Move.Hold move : plan.movesOf(Move.Hold.class)) {
      hold(
          move.until(),
          (now, from, to, kind) ->
              move.at() <= now && catches(move, from, to, kind) ? move.until() : now);
    }
  }

  static Partition partition(Move.Split split) {
    return new Partition(split.at(), split.until(), split.cliques(), split.twins());
  }

  @Override
  protected long bound(long now, Kind kind) {
    return plan.network().boundAt(now, Math.max(1, plan.network().maxDelay()), plan.delta());
  }

  @Override
  protected boolean isLost(long now, Node from, Node to, Kind kind, boolean held) {
    return silent.contains(from.party()) && (held || now >= calm);
  }

  private static boolean catches(Move.Hold hold, Node from, Node to, Kind kind) {
    return covers(hold.from(), from)
        && covers(hold.to(), to)
        && (kind == Kind.VOTE || !hold.votes());
  }

  private static int liftOf(Move.Split split, List<Move.Lift> lifts, Node from, Node to) {
    return lifts.stream()
        .filter(
            lift -> lift.at() >= split.at() && covers(lift.who(), from) && covers(lift.who(), to))
        .mapToInt(Move::at)
        .reduce(split.until(), Math::min);
  }
}

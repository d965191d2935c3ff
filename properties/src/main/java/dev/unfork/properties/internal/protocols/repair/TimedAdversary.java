package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.List;
import java.util.stream.Collectors;

/** Plays the moves that do not depend on what the replicas send. A subclass plays the others. */
abstract class TimedAdversary<M, E> implements Adversary<M, E> {
  private final RepairPlan plan;
  private final Links links;

  TimedAdversary(RepairPlan plan) {
    this.plan = plan;
    this.links = new Links(plan);
  }

  /** Plays one of the other moves, in a run that has faulty replicas. */
  abstract void play(Simulator<M, E> simulator, Move move);

  /** Acts after the moves of a timeslot. */
  void react(Simulator<M, E> simulator) {}

  /** What a message is. It is also shown, at least once, for each link that it goes over. */
  abstract Links.Kind inspect(Node from, M message);

  @Override
  public final void act(Simulator<M, E> simulator) {
    for (Move move : plan.moves()) {
      if (move instanceof Move.Split split
          && split.until() == simulator.now()
          && split.at() < split.until()) {
        Links.partition(split).end(simulator);
        simulator.remark("the last barriers are lifted");
      }
    }
    for (Move move : plan.moves()) {
      if (move.at() == simulator.now()) {
        begin(simulator, move);
      }
    }
    react(simulator);
  }

  @Override
  public final long delay(long now, Node from, Node to, M message, boolean reliable) {
    return links.delay(now, from, to, inspect(from, message), reliable);
  }

  @Override
  public final long duplicate(long now, Node from, Node to, M message) {
    return links.duplicate(now, from, to, inspect(from, message));
  }

  final Setup setup() {
    return plan.setup();
  }

  final List<PartyId> audience(List<PartyId> listed) {
    return listed.isEmpty() ? setup().correct() : listed;
  }

  final List<PartyId> senders(List<PartyId> listed) {
    return listed.isEmpty() ? setup().faulty() : listed;
  }

  /** Over a channel that nobody has stopped listening to. */
  final void show(Simulator<M, E> simulator, List<PartyId> to, M message) {
    audience(to).forEach(party -> simulator.inject(setup().referee(), party, message));
  }

  private void begin(Simulator<M, E> simulator, Move move) {
    if (move instanceof Move.Submit submit) {
      simulator.submitAll(audience(submit.to()), submit.transaction());
    } else if (move instanceof Move.Split split && split.at() < split.until()) {
      Links.partition(split).begin(simulator);
      String cliques = split.cliques().stream().map(Names::of).collect(Collectors.joining(" | "));
      String twins = "; " + Names.of(split.twins()) + " have a twin in each clique";
      simulator.remark("barriers split " + cliques + (split.twins().isEmpty() ? "" : twins));
    } else if (move instanceof Move.Lift lift) {
      String who = lift.who().isEmpty() ? "all" : Names.of(lift.who());
      simulator.remark("the barriers between " + who + " are lifted");
    } else if (!setup().faulty().isEmpty()) {
      play(simulator, move);
    }
  }
}

package dev.unfork.properties.internal.engine.blind;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;

/** The holds and crashes that are timed by what the nodes do. Each run has a random few. */
final class TimingAttacks {
  private final SeededRandom random;
  private final ClusterSetup setup;
  private final List<PartyId> victims;
  private final int span;

  /** How often in a timeslot it holds one kind of message, and cuts off the victims. */
  private final double kindRate;

  private final double victimRate;

  /** How often it cuts off a node that has just reported something, which the others then miss. */
  private final double reporterRate;

  /** How often a node crashes that has just sent something. */
  private final double crashRate;

  /** When what it has held arrives, if not as the hold ends. */
  private final int release;

  private int victimsFreeAt;

  /** Those of one run. */
  TimingAttacks(SeededRandom random, ClusterSetup setup, List<PartyId> victims, boolean durable) {
    this.random = random;
    this.setup = setup;
    this.victims = victims;
    this.span = setup.delta() * random.oneOf(2, 4, 10, 30);
    this.release = random.chance(0.5) ? 0 : setup.duration();
    this.kindRate = random.oneOf(0, 0, 0, 10, 25, 60) / 100.0 / setup.delta();
    this.victimRate = victims.isEmpty() ? 0 : random.oneOf(0, 10, 50) / 100.0;
    this.reporterRate = random.oneOf(0, 0, 0, 30, 100) / 100.0;
    this.crashRate = durable ? random.oneOf(0, 0, 0, 3, 10, 40) / 100.0 : 0;
  }

  /** The moves after a timeslot. */
  List<ClusterMove> react(Strategy.Timeslot slot) {
    List<ClusterMove> moves = new ArrayList<>();
    int next = slot.time() + 1;
    if (next < setup.duration()) {
      if (!slot.sent().isEmpty() && random.chance(kindRate)) {
        moves.add(holdKind(slot, next));
      }
      if (next >= victimsFreeAt && random.chance(victimRate)) {
        victimsFreeAt = until(next);
        moves.add(new ClusterMove.Hold(next, victimsFreeAt, slot.correct(), victims, "", 0));
      }
      boolean few = 2 * slot.reporting().size() <= slot.correct().size();
      if (few && !slot.reporting().isEmpty() && random.chance(reporterRate)) {
        List<PartyId> rest = Parties.allBut(setup.parties(), slot.reporting());
        int until = Math.min(setup.duration(), until(next) + 10 * setup.delta());
        moves.add(new ClusterMove.Split(next, until, List.of(slot.reporting(), rest), release));
      }
    }
    addCrashes(slot, moves);
    return moves;
  }

  private void addCrashes(Strategy.Timeslot slot, List<ClusterMove> moves) {
    for (PartyId party : crashRate > 0 ? slot.correct() : List.<PartyId>of()) {
      boolean spoke = slot.sent().stream().anyMatch(sent -> sent.from().equals(party));
      if (spoke && (victims.isEmpty() || victims.contains(party)) && random.chance(crashRate)) {
        moves.add(
            new ClusterMove.Crash(
                slot.time(), party, random.chance(0.7) ? 0 : random.between(1, span)));
      }
    }
  }

  private ClusterMove holdKind(Strategy.Timeslot slot, int next) {
    String kind = random.pick(slot.sent()).message().kind();
    List<PartyId> some = random.audience(slot.correct());
    return switch (random.between(1, 4)) {
      case 1 -> new ClusterMove.Hold(next, until(next), some, List.of(), kind, release);
      case 2 -> new ClusterMove.Hold(next, until(next), List.of(), some, kind, release);
      default ->
          new ClusterMove.Hold(
              next, until(next), List.of(), Parties.allBut(setup.parties(), some), kind, release);
    };
  }

  private int until(int from) {
    return Math.min(setup.duration(), from + random.between(1, span));
  }
}

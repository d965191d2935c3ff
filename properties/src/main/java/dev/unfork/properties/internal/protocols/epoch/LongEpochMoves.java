package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Long epochs, in which the faulty keep the leader busy with requests of their own. */
final class LongEpochMoves {
  private static final List<PartyId> ALL = List.of();

  private final SeededRandom random;
  private final Setup setup;
  private final Parameters constants;
  private final List<PartyId> correct;
  private final List<Move> moves = new ArrayList<>();

  LongEpochMoves(SeededRandom random, Setup setup) {
    this.random = random;
    this.setup = setup;
    this.constants = setup.parameters();
    this.correct = setup.correct();
  }

  /** The network and the timers behave. The faulty speed some parties up, and then fall silent. */
  List<Move> timely() {
    for (int epoch = 0; epoch <= setup.faulty().size(); epoch++) {
      int count = random.between(1, constants.threshold() + 15);
      for (int batch = random.between(1, 3); batch > 0; batch--) {
        String name = "" + epoch + batch;
        int size = random.between(1, 4);
        List<String> requests =
            IntStream.range(0, size).mapToObj(k -> (char) ('a' + k) + name).toList();
        int at = random.chance(0.5) ? 0 : random.between(0, 2 * count);
        moves.add(new Move.Submit(epoch, at, random.audience(correct), requests));
      }
      moves.add(new Move.Submit(epoch, 0, ALL, List.of("z" + epoch)));
      if (!setup.faulty().isEmpty()) {
        moves.add(new Move.Flood(epoch, 0, count + 10));
        int enough = constants.quorum() - setup.faulty().size();
        List<PartyId> favoured = random.chance(0.5) ? ALL : random.sample(correct, enough);
        moves.add(new Move.Back(epoch, favoured, 1, 0, count));
        moves.add(new Move.Back(epoch, favoured, 2, 0, count));
        moves.add(new Move.Complain(epoch, random.between(0, 10), ALL));
        moves.add(ShortEpochMoves.lie(random, epoch, List.of(), List.of(), 0));
      }
    }
    return moves;
  }

  /**
   * The requests of t + 1 parties are kept from the leaders for as long as can be. Some of those
   * lag, or go pessimistic early, and the queues of the others are left out of Part 3.
   */
  List<Move> starving() {
    List<PartyId> victims = random.sample(correct, constants.faults() + 1);
    List<PartyId> laggards =
        victims.subList(0, random.chance(0.25) ? 0 : Math.min(constants.faults(), victims.size()));
    List<PartyId> alert = victims.subList(laggards.size(), victims.size());
    int quorum = constants.parties() - constants.faults();
    long fairness =
        Bounds.fairness(quorum, constants.window(), constants.buffer(), constants.threshold());
    int count = (int) fairness + 5;
    int stalled = 40 + 8 * Math.min(count, constants.threshold() + constants.window() + 2);
    if (!laggards.isEmpty()) {
      holdBack(laggards, stalled);
    }
    moves.add(new Move.Submit(0, random.between(5, 7), victims, List.of("starved")));
    for (int epoch = 0; epoch < 3; epoch++) {
      int at = epoch == 0 ? 1 : 0;
      moves.add(new Move.Hold(epoch, at, List.of(Kind.INITIATE), victims, ALL, 0, 8 * count + 200));
      moves.add(new Move.Hold(epoch, 0, List.of(Kind.QUEUE), alert, ALL, 0, stalled + 150));
      if (!setup.faulty().isEmpty()) {
        moves.add(new Move.Flood(epoch, epoch == 0 ? 5 : 0, count));
        moves.add(new Move.Back(epoch, ALL, 1, 0, 0));
        moves.add(new Move.Back(epoch, ALL, 2, 0, 0));
        List<String> binding = List.of("lie" + epoch);
        moves.add(new Move.Lie(epoch, List.of(), binding, List.of("queue" + epoch), alert));
      }
    }
    return moves;
  }

  private void holdBack(List<PartyId> laggards, int until) {
    List<String> first = IntStream.range(0, constants.buffer()).mapToObj(k -> "first" + k).toList();
    moves.add(new Move.Bind(0, 0, ALL, 0, first));
    if (random.chance(0.5)) {
      moves.add(new Move.Submit(0, 0, laggards, first));
      moves.add(new Move.Hold(0, 0, List.of(Kind.TWO), ALL, laggards, 0, until));
    } else {
      List<PartyId> others = correct.stream().filter(party -> !laggards.contains(party)).toList();
      moves.add(new Move.Submit(0, 0, ALL, first));
      moves.add(new Move.TimeOut(0, 0, ALL));
      moves.add(new Move.Hold(0, 0, List.of(Kind.COMPLAIN), ALL, others, 0, until));
    }
  }
}

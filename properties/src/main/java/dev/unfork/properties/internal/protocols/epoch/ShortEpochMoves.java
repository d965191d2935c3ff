package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Short epochs that leave the parties in different places when the recovery begins. */
final class ShortEpochMoves {
  private static final List<Kind> RECOVERY = List.of(Kind.WATERMARK, Kind.BINDING, Kind.QUEUE);
  private static final List<PartyId> ALL = List.of();

  private final SeededRandom random;
  private final Setup setup;
  private final Parameters constants;
  private final List<PartyId> correct;
  private final int delay;
  private final List<String> earlier = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();
  private int epoch;

  ShortEpochMoves(SeededRandom random, Setup setup, int delay) {
    this.random = random;
    this.setup = setup;
    this.constants = setup.parameters();
    this.correct = setup.correct();
    this.delay = delay;
  }

  List<Move> draw(int recoveries) {
    // Some runs are left alone in their last epoch, to see what it settles to.
    for (epoch = 0; epoch <= recoveries; epoch++) {
      drawEpoch(epoch < recoveries);
    }
    if (!setup.faulty().isEmpty() && random.chance(0.1)) {
      leaveOneBehind(recoveries);
    }
    return moves;
  }

  /** Unless the epoch is forced to end, it may well not. */
  private void drawEpoch(boolean forced) {
    int count =
        random.chance(0.15) ? 0 : random.between(1, Math.min(10, 2 * constants.window() + 2));
    List<String> requests =
        IntStream.range(0, count).mapToObj(k -> (char) ('a' + k) + "" + epoch).toList();
    int end =
        random.between(0, 4 * delay * (1 + count / constants.window()))
            + (random.chance(0.7) ? 4 * delay : 0);
    boolean faultyLeader = setup.faulty().contains(constants.leader(epoch));
    if (count > 0 && (!faultyLeader || random.chance(0.4))) {
      submit(requests);
    }
    if (count > 0 && faultyLeader && random.chance(0.95)) {
      lead(requests);
    }
    earlier.addAll(requests);
    List<PartyId> ahead = random.sample(correct, 1, Math.max(1, constants.faults()));
    back(ahead, count);
    hold(ahead, count, end);
    if (forced || random.chance(0.4)) {
      force(end, forced);
    }
    interfere(ahead, end);
  }

  private void interfere(List<PartyId> ahead, int end) {
    if (random.chance(0.75)) {
      moves.add(lie(random, epoch, earlier, random.chance(0.7) ? ahead : List.of(), 0.15));
    }
    if (random.chance(0.1)) {
      int at = random.between(0, end);
      moves.add(
          new Move.Withhold(epoch, at, random.audience(correct), end + random.between(1, 50)));
    }
    if (!setup.faulty().isEmpty() && random.chance(0.05)) {
      moves.add(new Move.Forge(epoch, random.between(0, end + 10 * delay)));
    }
  }

  /** One party hears nothing of the first epoch for long, while the faulty help the others on. */
  private void leaveOneBehind(int recoveries) {
    int at = random.between(0, 10);
    moves.add(new Move.Hold(0, at, List.of(), ALL, List.of(random.pick(correct)), 0, 400 * delay));
    for (epoch = 0; epoch < recoveries; epoch++) {
      moves.add(new Move.Submit(epoch, 12 * delay, ALL, List.of("y" + epoch)));
      moves.add(new Move.Complain(epoch, 12 * delay, ALL));
      moves.add(new Move.Lie(epoch, List.of(), List.of(), List.of(), List.of()));
    }
  }

  /** Lies that name nothing, an earlier request or a new one. */
  static Move.Lie lie(
      SeededRandom random, int epoch, List<String> earlier, List<PartyId> omit, double coin) {
    List<List<String>> choices =
        new ArrayList<>(List.of(List.of(), List.of(), List.of("lie" + epoch)));
    if (!earlier.isEmpty()) {
      choices.add(List.of(random.pick(earlier)));
    }
    Map<Move.Trick, Double> odds = Map.of(Move.Trick.COIN, coin, Move.Trick.HIGH, 0.4);
    List<Move.Trick> tricks =
        Stream.of(Move.Trick.values())
            .filter(trick -> random.chance(odds.getOrDefault(trick, 0.2)))
            .toList();
    return new Move.Lie(epoch, tricks, random.pick(choices), random.pick(choices), omit);
  }

  private void submit(List<String> requests) {
    moves.add(new Move.Submit(epoch, 0, random.audience(correct), requests));
    if (random.chance(0.4)) {
      int at = random.between(0, 6);
      moves.add(new Move.Submit(epoch, at, random.audience(correct), random.shuffled(requests)));
    }
    if (!setup.faulty().isEmpty() && random.chance(0.15)) {
      moves.add(new Move.Flood(epoch, 0, random.between(1, 4)));
    }
  }

  private void lead(List<String> requests) {
    List<String> bound = new ArrayList<>(random.shuffled(requests));
    if (random.chance(0.2)) {
      bound.add(
          random.between(1, bound.size()),
          earlier.isEmpty() || random.chance(0.6) ? bound.get(0) : random.pick(earlier));
    }
    if (random.chance(0.3)) {
      List<PartyId> side = random.sample(correct, 1, Math.max(1, correct.size() / 2));
      int slot = random.between(0, bound.size() - 1);
      moves.add(new Move.Bind(epoch, 0, side, slot, List.of("rival" + epoch)));
    }
    List<PartyId> enough = random.sample(correct, constants.quorum() - setup.faulty().size());
    List<PartyId> to = random.chance(0.3) ? enough : ALL;
    moves.add(new Move.Bind(epoch, 0, to, random.chance(0.1) ? random.between(1, 3) : 0, bound));
  }

  private void back(List<PartyId> ahead, int count) {
    if (setup.faulty().isEmpty()) {
      return;
    }
    for (int level = 1; level <= 2; level++) {
      int evenly = random.chance(0.5) ? random.between(0, count) : 0;
      if (evenly > 0) {
        moves.add(new Move.Back(epoch, ALL, level, 0, evenly));
      }
      if (random.chance(0.85)) {
        List<PartyId> to = random.pick(List.of(ALL, ahead, random.audience(correct)));
        moves.add(new Move.Back(epoch, to, level, evenly, 0));
      }
    }
  }

  private void hold(List<PartyId> ahead, int count, int end) {
    List<PartyId> rest = correct.stream().filter(party -> !ahead.contains(party)).toList();
    int soon = end + random.between(3, 12) * delay;
    int late = soon + random.between(10, 60) * delay;
    int slot = random.between(0, Math.max(0, count - 1));
    if (random.chance(0.55)) {
      Kind binding = random.pick(List.of(Kind.ONE, Kind.TWO, Kind.TWO));
      moves.add(new Move.Hold(epoch, 0, List.of(binding), ALL, rest, slot, soon));
    }
    if (random.chance(0.35) && !rest.isEmpty()) {
      List<PartyId> laggards =
          random.sample(rest, Math.min(rest.size(), Math.max(1, constants.faults())));
      List<Kind> what = random.chance(0.7) ? Kind.BINDINGS : List.of();
      int first = random.chance(0.6) ? 0 : slot;
      int until = random.chance(0.5) ? soon : 3 * late;
      moves.add(new Move.Hold(epoch, 0, what, ALL, laggards, first, until));
    }
    if (random.chance(0.55)) {
      List<Kind> what = random.chance(0.6) ? RECOVERY : random.audience(RECOVERY);
      moves.add(new Move.Hold(epoch, 0, what, ahead, ALL, 0, late));
    }
    if (random.chance(0.15)) {
      List<Kind> what = random.audience(List.of(Kind.values()));
      int at = random.between(0, end);
      List<PartyId> from = random.audience(correct);
      moves.add(new Move.Hold(epoch, at, what, from, random.audience(correct), 0, late));
    }
  }

  private void force(int end, boolean surely) {
    boolean helped = !setup.faulty().isEmpty() && random.chance(0.6);
    // Past the bound the faulty may be enough by themselves.
    int needed = constants.faults() + 1 - (helped ? setup.faulty().size() : 0);
    int count =
        surely && random.chance(0.4)
            ? correct.size()
            : surely ? needed : random.between(1, Math.max(1, needed));
    List<PartyId> who = random.sample(correct, count);
    moves.add(new Move.Submit(epoch, end, who, List.of((random.chance(0.5) ? "Z" : "z") + epoch)));
    moves.add(new Move.TimeOut(epoch, end, who));
    if (helped) {
      moves.add(new Move.Complain(epoch, end, surely ? ALL : random.audience(correct)));
    }
  }
}

package dev.unfork.properties.internal.epoch.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.epoch.Kind;
import dev.unfork.properties.internal.sim.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Short epochs that leave the parties in different places when the recovery begins. */
final class Skirmishes {
  private static final List<Kind> RECOVERY = List.of(Kind.WATERMARK, Kind.BINDING, Kind.QUEUE);
  private static final List<PartyId> ALL = List.of();

  private final Dice dice;
  private final Setup setup;
  private final Parameters constants;
  private final List<PartyId> correct;
  private final int delay;
  private final List<String> earlier = new ArrayList<>();

  Skirmishes(Dice dice, Setup setup, int delay) {
    this.dice = dice;
    this.setup = setup;
    this.constants = setup.parameters();
    this.correct = setup.correct();
    this.delay = delay;
  }

  /** The moves of one epoch. Unless it is forced to end, it may well not. */
  List<Move> of(int epoch, boolean forced) {
    List<Move> moves = new ArrayList<>();
    int count = dice.chance(0.15) ? 0 : dice.between(1, Math.min(10, 2 * constants.window() + 2));
    List<String> requests =
        IntStream.range(0, count).mapToObj(k -> (char) ('a' + k) + "" + epoch).toList();
    int end =
        dice.between(0, 4 * delay * (1 + count / constants.window()))
            + (dice.chance(0.7) ? 4 * delay : 0);
    boolean faultyLeader = setup.faulty().contains(constants.leader(epoch));
    if (count > 0 && (!faultyLeader || dice.chance(0.4))) {
      submit(moves, epoch, requests);
    }
    if (count > 0 && faultyLeader && dice.chance(0.95)) {
      lead(moves, epoch, requests);
    }
    earlier.addAll(requests);
    List<PartyId> ahead =
        dice.shuffled(correct).subList(0, dice.between(1, Math.max(1, constants.faults())));
    back(moves, epoch, ahead, count);
    hold(moves, epoch, ahead, count, end);
    if (forced || dice.chance(0.4)) {
      force(moves, epoch, end, forced);
    }
    harass(moves, epoch, ahead, end);
    return moves;
  }

  private void harass(List<Move> moves, int epoch, List<PartyId> ahead, int end) {
    if (dice.chance(0.75)) {
      moves.add(lie(dice, epoch, earlier, dice.chance(0.7) ? ahead : List.of(), 0.15));
    }
    if (dice.chance(0.1)) {
      moves.add(
          new Move.Withhold(
              epoch, dice.between(0, end), dice.audience(correct), end + dice.between(1, 50)));
    }
    if (!setup.faulty().isEmpty() && dice.chance(0.05)) {
      moves.add(new Move.Forge(epoch, dice.between(0, end + 10 * delay)));
    }
  }

  /** One party hears nothing of the first epoch for long, while the faulty help the others on. */
  List<Move> leaveOneBehind(int recoveries) {
    List<Move> moves = new ArrayList<>();
    moves.add(
        new Move.Hold(
            0, dice.between(0, 10), List.of(), ALL, List.of(dice.pick(correct)), 0, 400 * delay));
    for (int epoch = 0; epoch < recoveries; epoch++) {
      moves.add(new Move.Submit(epoch, 12 * delay, ALL, List.of("y" + epoch)));
      moves.add(new Move.Complain(epoch, 12 * delay, ALL));
      moves.add(new Move.Lie(epoch, List.of(), List.of(), List.of(), List.of()));
    }
    return moves;
  }

  /** Lies that name nothing, an earlier request or a new one. */
  static Move.Lie lie(Dice dice, int epoch, List<String> earlier, List<PartyId> omit, double coin) {
    List<List<String>> choices =
        new ArrayList<>(List.of(List.of(), List.of(), List.of("lie" + epoch)));
    if (!earlier.isEmpty()) {
      choices.add(List.of(dice.pick(earlier)));
    }
    List<Move.Trick> tricks =
        Stream.of(Move.Trick.values())
            .filter(
                trick ->
                    dice.chance(
                        trick == Move.Trick.COIN ? coin : trick == Move.Trick.HIGH ? 0.4 : 0.2))
            .toList();
    return new Move.Lie(epoch, tricks, dice.pick(choices), dice.pick(choices), omit);
  }

  private void submit(List<Move> moves, int epoch, List<String> requests) {
    moves.add(new Move.Submit(epoch, 0, dice.audience(correct), requests));
    if (dice.chance(0.4)) {
      moves.add(
          new Move.Submit(
              epoch, dice.between(0, 6), dice.audience(correct), dice.shuffled(requests)));
    }
    if (!setup.faulty().isEmpty() && dice.chance(0.15)) {
      moves.add(new Move.Flood(epoch, 0, dice.between(1, 4)));
    }
  }

  private void lead(List<Move> moves, int epoch, List<String> requests) {
    List<String> bound = new ArrayList<>(dice.shuffled(requests));
    if (dice.chance(0.2)) {
      bound.add(
          dice.between(1, bound.size()),
          earlier.isEmpty() || dice.chance(0.6) ? bound.get(0) : dice.pick(earlier));
    }
    if (dice.chance(0.3)) {
      List<PartyId> side =
          dice.shuffled(correct).subList(0, dice.between(1, Math.max(1, correct.size() / 2)));
      moves.add(
          new Move.Bind(
              epoch, 0, side, dice.between(0, bound.size() - 1), List.of("rival" + epoch)));
    }
    List<PartyId> enough =
        dice.shuffled(correct).subList(0, constants.quorum() - setup.faulty().size());
    moves.add(
        new Move.Bind(
            epoch,
            0,
            dice.chance(0.3) ? enough : ALL,
            dice.chance(0.1) ? dice.between(1, 3) : 0,
            bound));
  }

  private void back(List<Move> moves, int epoch, List<PartyId> ahead, int count) {
    if (setup.faulty().isEmpty()) {
      return;
    }
    for (int level = 1; level <= 2; level++) {
      int evenly = dice.chance(0.5) ? dice.between(0, count) : 0;
      if (evenly > 0) {
        moves.add(new Move.Back(epoch, ALL, level, 0, evenly));
      }
      if (dice.chance(0.85)) {
        moves.add(
            new Move.Back(
                epoch, dice.pick(List.of(ALL, ahead, dice.audience(correct))), level, evenly, 0));
      }
    }
  }

  private void hold(List<Move> moves, int epoch, List<PartyId> ahead, int count, int end) {
    List<PartyId> rest = correct.stream().filter(party -> !ahead.contains(party)).toList();
    int soon = end + dice.between(3, 12) * delay;
    int late = soon + dice.between(10, 60) * delay;
    int slot = dice.between(0, Math.max(0, count - 1));
    if (dice.chance(0.55)) {
      moves.add(
          new Move.Hold(
              epoch,
              0,
              List.of(dice.pick(List.of(Kind.ONE, Kind.TWO, Kind.TWO))),
              ALL,
              rest,
              slot,
              soon));
    }
    if (dice.chance(0.35) && !rest.isEmpty()) {
      List<PartyId> laggards =
          dice.shuffled(rest).subList(0, Math.min(rest.size(), Math.max(1, constants.faults())));
      List<Kind> what = dice.chance(0.7) ? Kind.BINDINGS : List.of();
      moves.add(
          new Move.Hold(
              epoch,
              0,
              what,
              ALL,
              laggards,
              dice.chance(0.6) ? 0 : slot,
              dice.chance(0.5) ? soon : 3 * late));
    }
    if (dice.chance(0.55)) {
      moves.add(
          new Move.Hold(
              epoch,
              0,
              dice.chance(0.6) ? RECOVERY : dice.audience(RECOVERY),
              ahead,
              ALL,
              0,
              late));
    }
    if (dice.chance(0.15)) {
      List<Kind> what = dice.audience(List.of(Kind.values()));
      moves.add(
          new Move.Hold(
              epoch,
              dice.between(0, end),
              what,
              dice.audience(correct),
              dice.audience(correct),
              0,
              late));
    }
  }

  private void force(List<Move> moves, int epoch, int end, boolean surely) {
    boolean helped = !setup.faulty().isEmpty() && dice.chance(0.6);
    int needed = constants.faults() + 1 - (helped ? setup.faulty().size() : 0);
    int count =
        surely && dice.chance(0.4) ? correct.size() : surely ? needed : dice.between(1, needed);
    List<PartyId> who = dice.shuffled(correct).subList(0, count);
    moves.add(new Move.Submit(epoch, end, who, List.of((dice.chance(0.5) ? "Z" : "z") + epoch)));
    moves.add(new Move.TimeOut(epoch, end, who));
    if (helped) {
      moves.add(new Move.Complain(epoch, end, surely ? ALL : dice.audience(correct)));
    }
  }
}

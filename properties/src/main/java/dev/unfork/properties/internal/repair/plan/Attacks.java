package dev.unfork.properties.internal.repair.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.sim.Dice;
import java.util.ArrayList;
import java.util.List;

/** Draws the moves of one plan. */
final class Attacks {
  private final Dice dice;
  private final Setup setup;
  private final List<PartyId> correct;
  private final List<Move> moves = new ArrayList<>();
  private final List<String> branches = new ArrayList<>();

  Attacks(Dice dice, Setup setup) {
    this.dice = dice;
    this.setup = setup;
    this.correct = setup.correct();
  }

  List<Move> draw() {
    boolean scripted = setup.inner() == Setup.Inner.SCRIPTED;
    int now = 0;
    if (dice.chance(0.3)) {
      submit(0, correct);
      now = scripted ? 6 : 12;
    }
    List<PartyId> unproven = dice.shuffled(setup.faulty());
    int members = setup.parties();
    for (int forks = dice.oneOf(1, 1, 1, 2); forks > 0 && correct.size() > 1; forks--) {
      int needed = Math.min(unproven.size(), (members + 2) / 3);
      int used = dice.chance(scripted ? 0.7 : 0.1) ? needed : unproven.size();
      now =
          scripted
              ? fork(now, unproven.subList(0, used), unproven.subList(used, unproven.size()))
              : twins(now, unproven.subList(0, used));
      unproven = unproven.subList(used, unproven.size());
      members -= used;
    }
    if (!setup.faulty().isEmpty()) {
      mischief(now);
    }
    submit(now + 1, correct);
    return moves;
  }

  /** Section 6.1: twins in each clique, with barriers that are lifted one after the other. */
  private int twins(int start, List<PartyId> twins) {
    int until = start + dice.between(12, 60);
    for (List<PartyId> clique : split(start, until, twins)) {
      for (int count = dice.oneOf(1, 1, 2); count > 0; count--) {
        submit(count == 1 ? start : dice.between(start, until), clique);
      }
    }
    return until + dice.oneOf(1, 15, 30);
  }

  /** Each clique is shown a branch of its own. Those who backed none vote at awkward times. */
  private int fork(int start, List<PartyId> backers, List<PartyId> unproven) {
    int until = start + dice.between(4, 20);
    int end = until + dice.between(10, 40);
    List<List<PartyId>> cliques = split(start, until, List.of());
    List<String> names = new ArrayList<>();
    for (List<PartyId> clique : cliques) {
      String name =
          certify(
              start,
              clique.get(0),
              0,
              dice.chance(0.1) ? dice.between(4, 12) : dice.oneOf(1, 1, 2, 2, 3),
              backers,
              clique,
              0);
      names.add(name);
      if (dice.chance(0.6)) {
        moves.add(
            new Move.Endorse(
                start + 1,
                dice.chance(0.6) ? List.of() : backers,
                name,
                clique.get(0),
                0,
                0,
                dice.audience(clique)));
      }
    }
    for (int count = dice.between(0, 4); count > 0; count--) {
      int at = dice.between(start + 1, end);
      PartyId party = dice.pick(correct);
      moves.add(new Move.Endorse(at, unproven, "", party, 0, marker(), List.of(party)));
      if (dice.chance(0.5)) {
        int side = dice.between(0, cliques.size() - 1);
        moves.add(
            new Move.Endorse(
                at + dice.between(0, 4),
                unproven,
                names.get(side),
                party,
                0,
                marker(),
                dice.audience(cliques.get(side))));
      }
    }
    if (dice.chance(0.3)) {
      int at = dice.between(start, end);
      String phantom =
          certify(
              at,
              dice.pick(correct),
              dice.oneOf(0, 0, 1, 3),
              dice.oneOf(1, 1, 2),
              backers,
              dice.audience(correct),
              dice.between(0, 25));
      moves.add(
          new Move.Endorse(
              at + dice.between(0, 25),
              unproven,
              phantom,
              correct.get(0),
              0,
              marker(),
              dice.audience(correct)));
    }
    return end;
  }

  private List<List<PartyId>> split(int start, int until, List<PartyId> twins) {
    int count = Math.min(correct.size(), dice.oneOf(2, 2, 2, 2, 3, 4));
    List<List<PartyId>> cliques = new ArrayList<>();
    List<PartyId> order = dice.shuffled(correct);
    for (int k = 0; k < order.size(); k++) {
      if (k < count) {
        cliques.add(new ArrayList<>());
      }
      cliques
          .get(k < count ? k : dice.chance(0.6) ? 0 : dice.between(0, count - 1))
          .add(order.get(k));
    }
    moves.add(new Move.Split(start, until, cliques, twins));
    for (int lifts = dice.oneOf(0, 1, 1, 2); lifts > 0 && correct.size() > 2; lifts--) {
      moves.add(
          new Move.Lift(
              dice.between(start + 1, until),
              dice.shuffled(correct).subList(0, dice.between(2, correct.size() - 1))));
    }
    if (dice.chance(0.4)) {
      moves.add(
          new Move.Hold(
              start,
              until + dice.between(0, 15),
              dice.audience(correct),
              dice.audience(correct),
              dice.chance(0.7)));
    }
    return cliques;
  }

  /** Confessions, false accusations, forgeries and old votes, at any time. */
  private void mischief(int end) {
    if (dice.chance(0.25)) {
      List<PartyId> order = dice.shuffled(setup.faulty());
      int at = dice.between(0, end / 2);
      int gap = dice.oneOf(0, 0, 2, 12);
      for (PartyId party : order.subList(0, dice.between(1, order.size()))) {
        moves.add(
            new Move.Confess(
                at, List.of(party), dice.chance(0.7) ? List.of() : dice.audience(correct)));
        at += gap;
      }
    }
    if (dice.chance(setup.detector() == Setup.Detector.CERTIFICATES ? 0.2 : 0.8)) {
      moves.add(new Move.Frame(end + dice.between(0, 20), dice.audience(correct)));
    }
    if (setup.detector() != Setup.Detector.CLOSED) {
      if (dice.chance(0.25)) {
        moves.add(new Move.Forge(dice.between(0, end), dice.audience(correct), dice.chance(0.3)));
      }
      if (dice.chance(0.3)) {
        moves.add(
            new Move.Endorse(
                dice.between(0, end),
                dice.audience(setup.faulty()),
                "",
                dice.pick(correct),
                dice.between(0, 30),
                marker(),
                dice.audience(correct)));
      }
    }
  }

  private String certify(
      int at,
      PartyId like,
      int back,
      int blocks,
      List<PartyId> backers,
      List<PartyId> to,
      int delay) {
    // Ω* goes by the names, so any of them must be able to come first.
    String name =
        Character.toString('a' + dice.between(0, 25)) + Character.toString('a' + branches.size());
    branches.add(name);
    moves.add(new Move.Certify(at, name, like, back, blocks, backers, to, delay));
    return name;
  }

  private int marker() {
    return dice.chance(0.85) ? 0 : dice.between(1, 6);
  }

  private void submit(int at, List<PartyId> among) {
    moves.add(new Move.Submit(at, List.of(dice.pick(among)), "t" + moves.size()));
  }
}

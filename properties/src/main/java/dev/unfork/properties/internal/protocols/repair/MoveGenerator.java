package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Draws the moves of one plan. */
final class MoveGenerator {
  private final SeededRandom random;
  private final Setup setup;
  private final List<PartyId> correct;
  private final List<Move> moves = new ArrayList<>();
  private int branches;

  MoveGenerator(SeededRandom random, Setup setup) {
    this.random = random;
    this.setup = setup;
    this.correct = setup.correct();
  }

  List<Move> draw() {
    boolean scripted = setup.inner() == Setup.Inner.SCRIPTED;
    int now = 0;
    if (random.chance(0.3)) {
      submit(0, correct);
      now = scripted ? 6 : 12;
    }
    List<PartyId> unproven = random.shuffled(setup.faulty());
    int members = setup.parties();
    for (int forks = random.oneOf(1, 1, 1, 2); forks > 0 && correct.size() > 1; forks--) {
      int needed = Math.min(unproven.size(), (members + 2) / 3);
      int used = random.chance(scripted ? 0.7 : 0.1) ? needed : unproven.size();
      now =
          scripted
              ? fork(now, unproven.subList(0, used), unproven.subList(used, unproven.size()))
              : twins(now, unproven.subList(0, used));
      unproven = unproven.subList(used, unproven.size());
      members -= used;
    }
    if (!setup.faulty().isEmpty()) {
      misbehave(now);
    }
    submit(now + 1, correct);
    return moves.stream().sorted(Comparator.comparingInt(Move::at)).toList();
  }

  /** Section 6.1: twins in each clique, with barriers that are lifted one after the other. */
  private int twins(int start, List<PartyId> twins) {
    int until = start + random.between(12, 60);
    for (List<PartyId> clique : split(start, until, twins)) {
      for (int count = random.oneOf(1, 1, 2); count > 0; count--) {
        submit(count == 1 ? start : random.between(start, until), clique);
      }
    }
    return until + random.oneOf(1, 15, 30);
  }

  /** Each clique is shown a branch of its own. Those who backed none vote at awkward times. */
  private int fork(int start, List<PartyId> backers, List<PartyId> unproven) {
    int until = start + random.between(4, 20);
    int end = until + random.between(10, 40);
    List<List<PartyId>> cliques = split(start, until, List.of());
    List<String> names = new ArrayList<>();
    for (List<PartyId> clique : cliques) {
      int blocks = random.chance(0.1) ? random.between(4, 12) : random.oneOf(1, 1, 2, 2, 3);
      String name = name();
      names.add(name);
      moves.add(new Move.Certify(start, name, clique.get(0), 0, blocks, backers, clique, 0));
      if (random.chance(0.6)) {
        List<PartyId> by = random.chance(0.6) ? List.of() : backers;
        List<PartyId> to = random.audience(clique);
        moves.add(new Move.Endorse(start + 1, by, name, clique.get(0), 0, 0, to));
      }
    }
    for (int count = random.between(0, 4); count > 0; count--) {
      int at = random.between(start + 1, end);
      PartyId party = random.pick(correct);
      moves.add(new Move.Endorse(at, unproven, "", party, 0, marker(), List.of(party)));
      if (random.chance(0.5)) {
        int side = random.between(0, cliques.size() - 1);
        endorse(at + random.between(0, 4), unproven, names.get(side), party, 0, cliques.get(side));
      }
    }
    if (random.chance(0.3)) {
      certifyLate(random.between(start, end), backers, unproven);
    }
    return end;
  }

  private List<List<PartyId>> split(int start, int until, List<PartyId> twins) {
    int count = Math.min(correct.size(), random.oneOf(2, 2, 2, 2, 3, 4));
    List<List<PartyId>> cliques = new ArrayList<>();
    List<PartyId> order = random.shuffled(correct);
    for (int k = 0; k < order.size(); k++) {
      if (k < count) {
        cliques.add(new ArrayList<>());
      }
      int clique = k < count ? k : random.chance(0.6) ? 0 : random.between(0, count - 1);
      cliques.get(clique).add(order.get(k));
    }
    moves.add(new Move.Split(start, until, cliques, twins));
    for (int lifts = random.oneOf(0, 1, 1, 2); lifts > 0 && correct.size() > 2; lifts--) {
      int at = random.between(start + 1, until);
      moves.add(new Move.Lift(at, random.sample(correct, 2, correct.size() - 1)));
    }
    if (random.chance(0.4)) {
      int end = until + random.between(0, 15);
      moves.add(new Move.Hold(start, end, targets(), targets(), random.chance(0.7)));
    }
    return cliques;
  }

  /** Confessions, false accusations, forgeries and old votes, at any time. */
  private void misbehave(int end) {
    if (random.chance(0.25)) {
      List<PartyId> order = random.shuffled(setup.faulty());
      int at = random.between(0, end / 2);
      int gap = random.oneOf(0, 0, 2, 12);
      for (PartyId party : order.subList(0, random.between(1, order.size()))) {
        moves.add(new Move.Confess(at, List.of(party), random.chance(0.7) ? List.of() : targets()));
        at += gap;
      }
    }
    if (random.chance(setup.detector() == Setup.Detector.CERTIFICATES ? 0.2 : 0.8)) {
      moves.add(new Move.Frame(end + random.between(0, 20), targets()));
    }
    if (setup.detector() != Setup.Detector.CLOSED) {
      if (random.chance(0.25)) {
        moves.add(new Move.Forge(random.between(0, end), targets(), random.chance(0.3)));
      }
      if (random.chance(0.3)) {
        int at = random.between(0, end);
        List<PartyId> by = random.audience(setup.faulty());
        endorse(at, by, "", random.pick(correct), random.between(0, 30), correct);
      }
    }
  }

  /** One more branch, whose certificate is kept back. */
  private void certifyLate(int at, List<PartyId> backers, List<PartyId> unproven) {
    PartyId like = random.pick(correct);
    int back = random.oneOf(0, 0, 1, 3);
    int blocks = random.oneOf(1, 1, 2);
    List<PartyId> to = targets();
    int delay = random.between(0, 25);
    String name = name();
    moves.add(new Move.Certify(at, name, like, back, blocks, backers, to, delay));
    endorse(at + random.between(0, 25), unproven, name, correct.get(0), 0, correct);
  }

  private void endorse(
      int at, List<PartyId> by, String branch, PartyId like, int ago, List<PartyId> among) {
    moves.add(new Move.Endorse(at, by, branch, like, ago, marker(), random.audience(among)));
  }

  /** For a branch. Ω* goes by the names, so any of them must be able to come first. */
  private String name() {
    return Character.toString('a' + random.between(0, 25)) + Character.toString('a' + branches++);
  }

  private List<PartyId> targets() {
    return random.audience(correct);
  }

  private int marker() {
    return random.chance(0.85) ? 0 : random.between(1, 6);
  }

  private void submit(int at, List<PartyId> among) {
    moves.add(new Move.Submit(at, List.of(random.pick(among)), "t" + moves.size()));
  }
}

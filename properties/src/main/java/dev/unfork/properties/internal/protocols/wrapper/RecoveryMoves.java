package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;

/**
 * Draws what the faulty parties do during one recovery, and adds it to the moves.
 *
 * @param undetected the faulty members that took no part in the fork
 */
record RecoveryMoves(
    SeededRandom random, Setup setup, int restarts, List<PartyId> undetected, List<Move> moves) {
  void draw(Committee members, boolean wellFormedOnly) {
    List<PartyId> leaders = setup.leaderOrder().stream().filter(members::contains).toList();
    int d = setup.deltaStar();
    for (int claims = random.oneOf(0, 0, 1, 1, 2); claims > 0; claims--) {
      List<PartyId> by =
          random.audience(undetected.isEmpty() || random.chance(0.3) ? setup.faulty() : undetected);
      int at = random.oneOf(1, d, 2 * d, 2 * d, 2 * d, 4 * d);
      moves.add(new Move.Claim(restarts, 0, at, targets(), by, branch()));
    }
    for (int view = 1; view <= leaders.size(); view++) {
      boolean faultyLeader = setup.faulty().contains(leaders.get(view - 1));
      if (faultyLeader && random.chance(0.85)) {
        lead(view);
      }
      interfere(view, wellFormedOnly);
      if (!faultyLeader) {
        break;
      }
    }
  }

  /** One proposal or two rivals, each perhaps followed by the votes that complete its QC. */
  private void lead(int view) {
    int at = moment();
    if (random.chance(0.35)) {
      // One process locks alone, on a resolution that differs from that of the view before.
      List<PartyId> alone = List.of(random.pick(setup.correct()));
      List<PartyId> omit = view % 2 == 0 ? undetected : List.of();
      moves.add(new Move.Propose(restarts, view, at, alone, omit, List.of(), 0, false));
      moves.add(new Move.Vote(restarts, view, at, alone));
    } else if (random.chance(0.55)) {
      List<PartyId> correct = random.shuffled(setup.correct());
      int cut = random.between(1, Math.max(1, correct.size() - 1));
      propose(view, at, correct.subList(0, cut), List.of());
      List<PartyId> others = cut < correct.size() ? correct.subList(cut, correct.size()) : correct;
      propose(view, at + step(), others, random.chance(0.5) ? undetected : omissions());
    } else {
      propose(view, at, targets(), omissions());
    }
  }

  private void propose(int view, int at, List<PartyId> to, List<PartyId> omit) {
    int qcView = random.chance(0.25) ? random.between(1, view) : 0;
    moves.add(
        new Move.Propose(restarts, view, at, to, omit, branch(), qcView, random.chance(0.05)));
    if (random.chance(0.85)) {
      int voteAt = random.chance(0.6) ? at + step() : Math.max(at, moment());
      moves.add(new Move.Vote(restarts, view, voteAt, random.chance(0.6) ? to : targets()));
    }
  }

  /** What any faulty party can do in any view. */
  private void interfere(int view, boolean wellFormedOnly) {
    if (random.chance(0.15)) {
      moves.add(new Move.Vote(restarts, view, moment() + step(), targets()));
    }
    if (random.chance(0.3)) {
      moves.add(new Move.Finish(restarts, view, moment() + step(), targets()));
    }
    if (random.chance(0.12)) {
      List<PartyId> remove =
          random.pick(List.of(setup.correct(), List.of(), random.some(setup.everyone(), 0.5)));
      moves.add(new Move.Usurp(restarts, view, moment(), targets(), remove, random.chance(0.5)));
    }
    if (!wellFormedOnly && random.chance(0.03)) {
      moves.add(new Move.Flood(restarts, view, random.oneOf(0, moment()), targets()));
    }
  }

  private List<PartyId> omissions() {
    if (random.chance(0.3)) {
      return random.audience(setup.correct());
    }
    return undetected.isEmpty() || random.chance(0.3) ? List.of() : random.audience(undetected);
  }

  private List<String> branch() {
    return random.chance(0.6)
        ? List.of()
        : List.of(random.pick(List.of("a", "c")) + (restarts + 1));
  }

  private List<PartyId> targets() {
    return random.audience(setup.correct());
  }

  /** A time in a view, favouring its start and the last moments at which a rule can still fire. */
  private int moment() {
    int d = setup.deltaStar();
    int end = 8 * d - 1;
    return random.oneOf(
        0, 0, 0, d, 2 * d, end - 2 * d, end - d, end - 1, end, end, random.between(0, end));
  }

  /** The time to a follow-up move, favouring at once and the edges of the delay bound. */
  private int step() {
    int d = setup.deltaStar();
    return random.oneOf(0, 0, 0, 1, d - 1, d - 1, d, d + 1, 2 * d);
  }
}

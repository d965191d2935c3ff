package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Adds to a share of the plans that the faulty sign ahead. */
final class AheadGenerator {
  private final SeededRandom random;
  private final Setup setup;

  private AheadGenerator(SeededRandom random, Setup setup) {
    this.random = random;
    this.setup = setup;
  }

  /** The plan, perhaps with such moves, which come no later than its last transaction. */
  static RepairPlan extend(RepairPlan plan, SeededRandom random) {
    Setup setup = plan.setup();
    if (setup.inner() == Setup.Inner.SCRIPTED
        || setup.detector() == Setup.Detector.CLOSED
        || setup.detector() == Setup.Detector.HISTORIES
        || setup.faulty().isEmpty()
        || !random.chance(0.35)) {
      return plan;
    }
    int last = plan.movesOf(Move.Submit.class).stream().mapToInt(Move::at).max().orElse(0);
    List<Move> moves = new ArrayList<>(plan.moves());
    // Twins are soon expelled, and what they have signed ends with their execution.
    if (random.chance(0.4)) {
      moves.replaceAll(
          move ->
              move instanceof Move.Split split
                  ? new Move.Split(split.at(), split.until(), split.cliques(), List.of())
                  : move);
    }
    moves.addAll(new AheadGenerator(random, setup).draw(last));
    moves.sort(Comparator.comparingInt(Move::at));
    return new RepairPlan(setup, plan.network(), moves);
  }

  private List<Move> draw(int last) {
    List<Move> moves = new ArrayList<>();
    for (int count = random.oneOf(1, 1, 2, 3); count > 0; count--) {
      moves.add(ahead(random.chance(0.4) ? 0 : random.between(0, last)));
    }
    // With one member fewer, a quorum needs those who were moved on.
    if (random.chance(0.3)) {
      moves.add(
          new Move.Confess(
              random.between(0, last), List.of(random.pick(setup.faulty())), List.of()));
    }
    return moves;
  }

  private Move ahead(int at) {
    List<PartyId> by = random.chance(0.6) ? List.of() : random.audience(setup.faulty());
    List<PartyId> to = random.audience(setup.correct());
    int heights = setup.inner() == Setup.Inner.TENDERMINT ? random.oneOf(0, 0, 0, 1, 2, 1_000) : 0;
    int more = random.oneOf(0, 0, 1, 10);
    if (random.chance(0.5) || !settlesAfterFarRounds()) {
      return new Move.Ahead(
          at, by, to, heights, random.between(0, random.oneOf(3, 12)), more, false);
    } else if (setup.detector() == Setup.Detector.OPEN && random.chance(0.04)) {
      List<PartyId> one = List.of(random.pick(setup.faulty()));
      // Just enough to fill the open box. Tendermint has two votes in a round.
      int filling = Move.Ahead.MORE_ROUNDS / (setup.inner() == Setup.Inner.TENDERMINT ? 2 : 1);
      return new Move.Ahead(at, one, to, heights, 1_000, filling, false);
    }
    boolean last = random.chance(0.5);
    return new Move.Ahead(at, by, to, heights, last ? 0 : 1_000, more, last);
  }

  /**
   * A NewView counts for every view before its own. So if a third are silent after a far one, views
   * fail without end, and the run cannot be judged.
   */
  private boolean settlesAfterFarRounds() {
    return setup.inner() == Setup.Inner.TENDERMINT
        || !setup.silent()
        || 3 * setup.faulty().size() < setup.parties();
  }
}

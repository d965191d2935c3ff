package dev.unfork.properties.internal.protocols.gadget.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;

/**
 * Draws what two faulty leaders in a row do to Sync HotStuff: the first gets a ledger voted and
 * then equivocates, and the second opens its view on the genesis and proposes a rival.
 */
record LeaderMoves(SeededRandom random, int delta, int era, List<PartyId> correct) {
  List<Move> draw(int from) {
    int quit = from + Math.max(0, random.between(0, 3) * delta + random.oneOf(-1, 0, 1, 1));
    int open = quit + random.between(0, 2 * delta);
    return List.of(
        propose(from, 1, random.audience(correct), List.of("first" + era)),
        propose(quit, 1, random.audience(correct), List.of("second" + era)),
        propose(open, 2, random.chance(0.7) ? correct : random.audience(correct), List.of()),
        propose(
            open + random.between(2, 3) * delta + 1,
            2,
            random.audience(correct),
            List.of("third" + era)));
  }

  private Move propose(int at, int view, List<PartyId> to, List<String> branch) {
    return new Move.Propose(era, at, to, view, branch, random.chance(0.5));
  }
}

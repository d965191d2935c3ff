package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws what two faulty leaders in a row do to Sync HotStuff: the first gets a ledger voted and
 * then equivocates, and the second opens its view on the genesis and proposes a rival.
 */
record LeaderMoves(SeededRandom random, int delta, int recovery, List<PartyId> correct) {
  List<Move> draw(int from) {
    int quit = from + Math.max(0, random.between(0, 3) * delta + random.oneOf(-1, 0, 1, 1));
    int open = quit + random.between(0, 2 * delta);
    return List.of(
        propose(from, 1, random.audience(correct), "first"),
        propose(quit, 1, random.audience(correct), "second"),
        propose(open, 2, random.chance(0.7) ? correct : random.audience(correct)),
        propose(open + random.between(2, 3) * delta + 1, 2, random.audience(correct), "third"));
  }

  private Move propose(int at, int view, List<PartyId> to, String... names) {
    List<String> branch = Stream.of(names).map(name -> name + recovery).toList();
    return new Move.Propose(recovery, at, to, view, branch, random.chance(0.5));
  }
}

package dev.unfork.properties.internal.protocols.gadget.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws what the faulty do from an announcement until just after the restart.
 *
 * @param era the number of that recovery
 * @param faulty those that are left in N′
 */
record RecoveryMoves(
    SeededRandom random,
    Setup setup,
    int era,
    List<PartyId> correct,
    List<PartyId> faulty,
    List<PartyId> clients) {
  /** The moves, for a broadcast of this many rounds. */
  List<Move> draw(int rounds) {
    List<Move> moves = new ArrayList<>();
    for (PartyId origin : random.some(faulty, faulty.size() > 3 ? 0.4 : 0.85)) {
      for (int k = random.oneOf(1, 1, 2, 3); k > 0; k--) {
        moves.add(broadcast(origin));
      }
    }
    for (int k = faulty.isEmpty() ? 0 : random.between(0, 2); k > 0; k--) {
      moves.add(
          new Move.Vote(
              era,
              random.between(0, rounds + setup.delta()),
              random.audience(List.copyOf(clients)),
              random.audience(faulty),
              random.oneOf(0, 1, 9),
              branch(),
              random.oneOf(0, 0, 1, correct.size() + faulty.size())));
    }
    List<PartyId> everyone = Stream.concat(correct.stream(), clients.stream()).toList();
    if (random.chance(0.4)) {
      moves.add(
          new Move.Replay(
              era, random.between(0, rounds + 4 * setup.delta()), random.audience(everyone)));
    }
    // The old keys can sign for the old instance for ever.
    int at = random.between(0, rounds + 3 * setup.delta());
    for (int k = random.oneOf(0, 0, 1, 2, 2); k > 0; k--) {
      moves.add(
          new Move.Show(
              era,
              at,
              random.audience(random.chance(0.7) ? List.copyOf(clients) : everyone),
              0,
              List.of("old" + era + "." + k),
              true));
    }
    return moves;
  }

  /** A chain that arrives at once, at the last moment for its length, or just too late. */
  private Move broadcast(PartyId origin) {
    List<PartyId> signers = new ArrayList<>(List.of(origin));
    if (random.chance(0.6)) {
      random.shuffled(faulty).stream()
          .filter(party -> !party.equals(origin) && random.chance(0.85))
          .forEach(signers::add);
    }
    if (random.chance(0.15)) {
      signers.add(origin);
    }
    int at =
        random.chance(0.4)
            ? random.between(0, setup.delta())
            : signers.size() * setup.delta() + random.oneOf(0, 0, 0, 1);
    List<PartyId> passedOffAs = random.chance(0.1) ? List.of(random.pick(correct)) : List.of();
    return new Move.Broadcast(
        era, at, random.audience(correct), signers, passedOffAs, random.oneOf(0, 1, 9), branch());
  }

  private List<String> branch() {
    return random.pick(
        List.of(List.<String>of(), List.of("x" + era), List.of("y" + era, "z" + era, "w" + era)));
  }
}

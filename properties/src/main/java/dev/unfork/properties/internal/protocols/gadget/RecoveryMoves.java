package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws what the faulty do from an announcement until just after the restart.
 *
 * @param recovery the number of that recovery
 * @param faulty those that are left in N′
 */
record RecoveryMoves(
    SeededRandom random,
    Setup setup,
    int recovery,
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
      moves.add(vote(random.between(0, rounds + setup.delta())));
    }
    List<PartyId> everyone = Stream.concat(correct.stream(), clients.stream()).toList();
    if (random.chance(0.4)) {
      int at = random.between(0, rounds + 4 * setup.delta());
      moves.add(new Move.Replay(recovery, at, random.audience(everyone)));
    }
    // The old keys can sign for the old instance for ever.
    int at = random.between(0, rounds + 3 * setup.delta());
    for (int k = random.oneOf(0, 0, 1, 2, 2); k > 0; k--) {
      List<PartyId> to = random.audience(random.chance(0.7) ? clients : everyone);
      moves.add(new Move.Show(recovery, at, to, 0, List.of("old" + recovery + "." + k), true));
    }
    return moves;
  }

  private Move vote(int at) {
    List<PartyId> to = random.audience(clients);
    List<PartyId> by = random.audience(faulty);
    int many = correct.size() + faulty.size();
    return new Move.Vote(recovery, at, to, by, drop(), branch(), random.oneOf(0, 0, 1, many));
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
    List<PartyId> to = random.audience(correct);
    return new Move.Broadcast(recovery, at, to, signers, passedOffAs, drop(), branch());
  }

  private int drop() {
    return random.oneOf(0, 1, 9);
  }

  private List<String> branch() {
    List<String> letters = random.pick(List.of(List.of(), List.of("x"), List.of("y", "z", "w")));
    return letters.stream().map(letter -> letter + recovery).toList();
  }
}

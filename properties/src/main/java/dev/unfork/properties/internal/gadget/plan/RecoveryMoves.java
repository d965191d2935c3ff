package dev.unfork.properties.internal.gadget.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.sim.Dice;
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
    Dice dice,
    Setup setup,
    int era,
    List<PartyId> correct,
    List<PartyId> faulty,
    List<PartyId> clients) {
  /** The moves, for a broadcast of this many rounds. */
  List<Move> draw(int rounds) {
    List<Move> moves = new ArrayList<>();
    for (PartyId origin : dice.some(faulty, faulty.size() > 3 ? 0.4 : 0.85)) {
      for (int k = dice.oneOf(1, 1, 2, 3); k > 0; k--) {
        moves.add(broadcast(origin));
      }
    }
    for (int k = faulty.isEmpty() ? 0 : dice.between(0, 2); k > 0; k--) {
      moves.add(
          new Move.Vote(
              era,
              dice.between(0, rounds + setup.delta()),
              dice.audience(List.copyOf(clients)),
              dice.audience(faulty),
              dice.oneOf(0, 1, 9),
              branch(),
              dice.oneOf(0, 0, 1, correct.size() + faulty.size())));
    }
    List<PartyId> everyone = Stream.concat(correct.stream(), clients.stream()).toList();
    if (dice.chance(0.4)) {
      moves.add(
          new Move.Replay(
              era, dice.between(0, rounds + 4 * setup.delta()), dice.audience(everyone)));
    }
    // The old keys can sign for the old instance for ever.
    int at = dice.between(0, rounds + 3 * setup.delta());
    for (int k = dice.oneOf(0, 0, 1, 2, 2); k > 0; k--) {
      moves.add(
          new Move.Show(
              era,
              at,
              dice.audience(dice.chance(0.7) ? List.copyOf(clients) : everyone),
              0,
              List.of("old" + era + "." + k),
              true));
    }
    return moves;
  }

  /** A chain that arrives at once, at the last moment for its length, or just too late. */
  private Move broadcast(PartyId origin) {
    List<PartyId> signers = new ArrayList<>(List.of(origin));
    if (dice.chance(0.6)) {
      dice.shuffled(faulty).stream()
          .filter(party -> !party.equals(origin) && dice.chance(0.85))
          .forEach(signers::add);
    }
    if (dice.chance(0.15)) {
      signers.add(origin);
    }
    int at =
        dice.chance(0.4)
            ? dice.between(0, setup.delta())
            : signers.size() * setup.delta() + dice.oneOf(0, 0, 0, 1);
    List<PartyId> passedOffAs = dice.chance(0.1) ? List.of(dice.pick(correct)) : List.of();
    return new Move.Broadcast(
        era, at, dice.audience(correct), signers, passedOffAs, dice.oneOf(0, 1, 9), branch());
  }

  private List<String> branch() {
    return dice.pick(
        List.of(List.<String>of(), List.of("x" + era), List.of("y" + era, "z" + era, "w" + era)));
  }
}

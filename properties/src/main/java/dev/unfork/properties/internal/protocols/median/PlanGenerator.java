package dev.unfork.properties.internal.protocols.median;

import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;

/** Draws plans within the guarantee. */
final class PlanGenerator {
  private final SeededRandom random;
  private final int rounds;
  private final List<Move> moves = new ArrayList<>();

  private PlanGenerator(SeededRandom random, Setup setup) {
    this.random = random;
    this.rounds = setup.rounds();
  }

  /** A plan for the fewest servers that the guarantee covers, or a few more. */
  static MedianPlan generate(long seed, ParameterOverrides overrides) {
    overrides.checkParties("median", 2, Setup.SERVERS);
    overrides.allowOnly("median", "-n");
    int servers =
        overrides.parties().orElse(new SeededRandom(~seed).oneOf(200, 200, 200, 200, 256));
    return generate(seed, new Setup(servers, 0, 0, 0));
  }

  /** A plan for this setup. */
  static MedianPlan generate(long seed, Setup setup) {
    SeededRandom random = new SeededRandom(seed);
    return new MedianPlan(
        setup, random.between(0, 999_999), new PlanGenerator(random, setup).draw());
  }

  private List<Move> draw() {
    int start = random.chance(0.15) ? 0 : random.oneOf(1, 1, 2, 3);
    boolean surges = random.chance(0.85);
    int end =
        surges ? random.chance(0.5) ? alternatingGroups(start) : mixedSurges(start) : start + 2;
    // A command that is sent only once can be lost, and this one is ripe as the surge begins.
    moves.add(
        new Move.Cheat(
            Math.max(0, start - random.oneOf(1, 1, 1, 2)),
            start == 0 ? 0 : random.between(1, rounds - 1),
            random.chance(0.5) ? 0 : random.oneOf(1, 1, 2, 8, rounds, 3 * rounds),
            random.chance(0.6)));
    if (random.chance(0.5)) {
      int window = random.between(0, start);
      int round = random.between(0, rounds - 1);
      int commands = surges ? random.oneOf(1, 1, 2) : random.between(2, 4);
      moves.add(new Move.Submit(window, round, 1, commands));
    }
    int late = random.between(Math.max(0, end - 2), end);
    moves.add(new Move.Submit(late, random.between(0, rounds - 1), 2, 1));
    if (random.chance(0.5)) {
      int windows = random.between(1, 6);
      moves.add(new Move.Block(end, windows, random.between(0, 99), 10, 0, 0, random.chance(0.6)));
    }
    return moves;
  }

  /** Only a few get through the end of a window, and are then hidden while a few others do. */
  private int alternatingGroups(int start) {
    int window = start;
    int group = random.between(0, 99);
    int length = random.oneOf(1, 1, 2, 2, 0);
    boolean adaptive = random.chance(0.3);
    moves.add(allBut(window++, group, 20));
    for (int stages = random.oneOf(1, 2, 3, 3, 3, 4); stages > 0; stages--) {
      int windows = length == 0 ? random.between(1, 2) : length;
      if (adaptive) {
        moves.add(hunt(window, windows, random.oneOf(10, 20)));
      } else {
        int first = random.chance(0.3) ? rounds - random.between(3, 5) : 0;
        moves.add(new Move.Block(window, windows, group, 20, first, 0, false));
      }
      window += windows;
      group = (group + 20) % 100;
      if (stages > 1) {
        moves.add(allBut(window - 1, group, random.oneOf(20, 20, 20, 35)));
      }
    }
    return window;
  }

  /** A surge of any kind in each window. */
  private int mixedSurges(int start) {
    int end = start + random.between(1, 4);
    for (int window = start; window < end; window++) {
      int from = random.between(0, 99);
      moves.add(
          switch (random.between(0, 5)) {
            case 0 -> new Move.Block(window, 1, 0, 100, random.oneOf(0, 1), 0, false);
            case 1 -> new Move.Block(window, 1, from, random.between(24, 30), 0, 0, false);
            case 2 -> new Move.Block(window, 1, from, random.between(12, 20), 0, 0, true);
            case 3 ->
                new Move.Block(
                    window, 1, from, random.between(40, 90), random.oneOf(1, 2), 0, false);
            case 4 -> new Move.Partition(window, 1, random.oneOf(5, 20, 27, 50));
            default -> hunt(window, 1, random.between(10, 28));
          });
      if (random.chance(0.4)) {
        int other = random.between(0, 99);
        int share = random.between(40, 85);
        moves.add(new Move.Block(window, 1, other, share, 0, random.oneOf(1, 1, 2, 3), false));
      }
    }
    return end;
  }

  private Move hunt(int window, int windows, int share) {
    Move.Prey prey = random.pick(List.of(Move.Prey.values()));
    return new Move.Hunt(window, windows, share, prey, random.oneOf(0, 0, 2, 3, 4));
  }

  private static Move allBut(int window, int group, int share) {
    return new Move.Block(window, 1, (group + share) % 100, 100 - share, 0, 1, false);
  }
}

package dev.unfork.properties.internal.median.plan;

import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.sim.Dice;
import java.util.ArrayList;
import java.util.List;

/** Draws plans within the guarantee. */
public final class PlanGenerator {
  private final Dice dice;
  private final int rounds;
  private final List<Move> moves = new ArrayList<>();

  private PlanGenerator(Dice dice, Setup setup) {
    this.dice = dice;
    this.rounds = setup.rounds();
  }

  /** A plan for the fewest servers that the guarantee covers, or a few more. */
  public static MedianPlan generate(long seed, Wishes wishes) {
    wishes.within("median", 2, Setup.SERVERS);
    return generate(
        seed,
        new Setup(
            wishes.parties().orElse(new Dice(~seed).oneOf(200, 200, 200, 200, 256)), 0, 0, 0));
  }

  /** A plan for this setup. */
  public static MedianPlan generate(long seed, Setup setup) {
    Dice dice = new Dice(seed);
    return new MedianPlan(setup, dice.between(0, 999_999), new PlanGenerator(dice, setup).draw());
  }

  private List<Move> draw() {
    int start = dice.chance(0.15) ? 0 : dice.oneOf(1, 1, 2, 3);
    boolean surges = dice.chance(0.85);
    int end = surges ? dice.chance(0.5) ? relay(start) : jumble(start) : start + 2;
    // A command that is sent only once can be lost, and this one is ripe as the surge begins.
    moves.add(
        new Move.Cheat(
            Math.max(0, start - dice.oneOf(1, 1, 1, 2)),
            start == 0 ? 0 : dice.between(1, rounds - 1),
            dice.chance(0.5) ? 0 : dice.oneOf(1, 1, 2, 8, rounds, 3 * rounds),
            dice.chance(0.6)));
    if (dice.chance(0.5)) {
      moves.add(
          new Move.Submit(
              dice.between(0, start),
              dice.between(0, rounds - 1),
              1,
              surges ? dice.oneOf(1, 1, 2) : dice.between(2, 4)));
    }
    moves.add(
        new Move.Submit(
            dice.between(Math.max(0, end - 2), end), dice.between(0, rounds - 1), 2, 1));
    if (dice.chance(0.5)) {
      moves.add(
          new Move.Block(end, dice.between(1, 6), dice.between(0, 99), 10, 0, 0, dice.chance(0.6)));
    }
    return moves;
  }

  /** Only a few get through the end of a window, and are then hidden while a few others do. */
  private int relay(int start) {
    int window = start;
    int group = dice.between(0, 99);
    int length = dice.oneOf(1, 1, 2, 2, 0);
    boolean adaptive = dice.chance(0.3);
    moves.add(allBut(window++, group, 20));
    for (int stages = dice.oneOf(1, 2, 3, 3, 3, 4); stages > 0; stages--) {
      int windows = length == 0 ? dice.between(1, 2) : length;
      moves.add(
          adaptive
              ? hunt(window, windows, dice.oneOf(10, 20))
              : new Move.Block(
                  window,
                  windows,
                  group,
                  20,
                  dice.chance(0.3) ? rounds - dice.between(3, 5) : 0,
                  0,
                  false));
      window += windows;
      group = (group + 20) % 100;
      if (stages > 1) {
        moves.add(allBut(window - 1, group, dice.oneOf(20, 20, 20, 35)));
      }
    }
    return window;
  }

  /** A surge of any kind in each window. */
  private int jumble(int start) {
    int end = start + dice.between(1, 4);
    for (int window = start; window < end; window++) {
      int from = dice.between(0, 99);
      moves.add(
          switch (dice.between(0, 5)) {
            case 0 -> new Move.Block(window, 1, 0, 100, dice.oneOf(0, 1), 0, false);
            case 1 -> new Move.Block(window, 1, from, dice.between(24, 30), 0, 0, false);
            case 2 -> new Move.Block(window, 1, from, dice.between(12, 20), 0, 0, true);
            case 3 ->
                new Move.Block(window, 1, from, dice.between(40, 90), dice.oneOf(1, 2), 0, false);
            case 4 -> new Move.Partition(window, 1, dice.oneOf(5, 20, 27, 50));
            default -> hunt(window, 1, dice.between(10, 28));
          });
      if (dice.chance(0.4)) {
        moves.add(
            new Move.Block(
                window,
                1,
                dice.between(0, 99),
                dice.between(40, 85),
                0,
                dice.oneOf(1, 1, 2, 3),
                false));
      }
    }
    return end;
  }

  private Move hunt(int window, int windows, int share) {
    return new Move.Hunt(
        window, windows, share, dice.pick(List.of(Move.Prey.values())), dice.oneOf(0, 0, 2, 3, 4));
  }

  private static Move allBut(int window, int group, int share) {
    return new Move.Block(window, 1, (group + share) % 100, 100 - share, 0, 1, false);
  }
}

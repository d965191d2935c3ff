package dev.unfork.properties.internal.epoch.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.scenario.Network;
import dev.unfork.properties.internal.scenario.Parties;
import dev.unfork.properties.internal.sim.Delays;
import dev.unfork.properties.internal.sim.Dice;
import dev.unfork.properties.internal.sim.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws plans within the guarantee. It knows nothing of the variants. */
public final class PlanGenerator {
  private static final int RECOVERIES = 5;

  private PlanGenerator() {}

  /** The plan of a seed. Most are small, since those are quick and show the same faults. */
  public static EpochPlan generate(long seed, Wishes wishes) {
    wishes.within("epoch", 4, Setup.PARTIES, "--faulty", "--signatures");
    Dice dice = new Dice(seed);
    int parties =
        dice.chance(0.7) ? 4 : dice.chance(0.93) ? dice.oneOf(5, 5, 6, 7, 7) : dice.between(8, 16);
    int window = dice.chance(0.85) ? dice.oneOf(1, 1, 2) : dice.between(3, 8);
    Scheme scheme = parties == 4 && dice.chance(0.004) ? Scheme.ED25519 : Scheme.IDEAL;
    return draw(
        dice,
        wishes.parties().orElse(parties),
        window,
        wishes.signatures().orElse(scheme),
        wishes.faulty());
  }

  /** A plan of this size with five recoveries. */
  public static EpochPlan generate(long seed, int parties, int window, Scheme scheme) {
    Dice dice = new Dice(seed);
    return ragged(
        dice,
        setup(
            dice,
            parties,
            window,
            dice.between(1, 3),
            dice.between(0, 20),
            scheme,
            Optional.empty()),
        RECOVERIES);
  }

  /** A plan with this setup and at most this many forced recoveries. */
  public static EpochPlan generate(long seed, Setup setup, int recoveries) {
    return ragged(new Dice(seed), setup, recoveries);
  }

  private static EpochPlan draw(
      Dice dice, int parties, int window, Scheme scheme, Optional<Integer> faulty) {
    int buffer = dice.oneOf(1, 1, 1, 2, 2, 3);
    if (dice.chance(0.2)) {
      Setup setup =
          setup(
              dice,
              parties,
              window,
              buffer,
              EpochPlan.timelyThreshold(parties, window, buffer),
              scheme,
              faulty);
      return new EpochPlan(
          setup,
          network(dice, EpochPlan.TIMELY_DELAY),
          0,
          dice.chance(0.2),
          new Sieges(dice, setup).timely());
    }
    if (dice.chance(0.2)) {
      Setup setup = setup(dice, parties, window, buffer, dice.between(0, 30), scheme, faulty);
      return new EpochPlan(
          setup, network(dice, dice.between(1, 2)), 0, false, new Sieges(dice, setup).starving());
    }
    return ragged(
        dice,
        setup(dice, parties, window, buffer, dice.oneOf(0, 1, 3, 20, 20, 20), scheme, faulty),
        RECOVERIES);
  }

  private static EpochPlan ragged(Dice dice, Setup setup, int recoveries) {
    int delay = dice.oneOf(1, 1, 2, 2, 3, 6);
    Skirmishes skirmishes = new Skirmishes(dice, setup, delay);
    List<Move> moves = new ArrayList<>();
    // Some runs are left alone in their last epoch, to see what it settles to.
    for (int epoch = 0; epoch <= recoveries; epoch++) {
      moves.addAll(skirmishes.of(epoch, epoch < recoveries));
    }
    if (!setup.faulty().isEmpty() && dice.chance(0.1)) {
      moves.addAll(skirmishes.leaveOneBehind(recoveries));
    }
    return new EpochPlan(
        setup, network(dice, delay), dice.oneOf(0, 0, 0, 4), dice.chance(0.2), moves);
  }

  private static Setup setup(
      Dice dice,
      int parties,
      int window,
      int buffer,
      int threshold,
      Scheme scheme,
      Optional<Integer> wished) {
    int most = (parties - 1) / 3;
    int faults = most < 2 || wished.isPresent() || dice.chance(0.85) ? most : dice.between(1, most);
    int count = wished.orElse(dice.chance(0.9) ? faults : dice.between(0, faults));
    // Early leaders are the ones that a short run gets to.
    List<PartyId> candidates = Parties.upTo(dice.chance(0.5) ? Math.max(count, 1) : parties);
    List<PartyId> faulty = dice.shuffled(candidates).subList(0, count).stream().sorted().toList();
    return new Setup(
        parties, faults == most ? 0 : faults, faulty, window, buffer, threshold, 0, scheme);
  }

  private static Network network(Dice dice, int delay) {
    return new Network(dice.pick(List.of(Delays.values())), delay, 0, 0, dice.between(1, 999_999));
  }
}

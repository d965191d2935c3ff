package dev.unfork.properties.internal.protocols.epoch.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws plans within the guarantee. It knows nothing of the variants. */
public final class PlanGenerator {
  private static final int RECOVERIES = 5;

  private PlanGenerator() {}

  /** The plan of a seed. Most are small, since those are quick and show the same faults. */
  public static EpochPlan generate(long seed, ParameterOverrides overrides) {
    overrides.within("epoch", 4, Setup.PARTIES, "--faulty", "--signatures");
    SeededRandom random = new SeededRandom(seed);
    int parties =
        random.chance(0.7)
            ? 4
            : random.chance(0.93) ? random.oneOf(5, 5, 6, 7, 7) : random.between(8, 16);
    int window = random.chance(0.85) ? random.oneOf(1, 1, 2) : random.between(3, 8);
    Scheme scheme = parties == 4 && random.chance(0.004) ? Scheme.ED25519 : Scheme.IDEAL;
    return draw(
        random,
        overrides.parties().orElse(parties),
        window,
        overrides.signatures().orElse(scheme),
        overrides.faulty());
  }

  /** A plan of this size with five recoveries. */
  public static EpochPlan generate(long seed, int parties, int window, Scheme scheme) {
    SeededRandom random = new SeededRandom(seed);
    return ragged(
        random,
        setup(
            random,
            parties,
            window,
            random.between(1, 3),
            random.between(0, 20),
            scheme,
            Optional.empty()),
        RECOVERIES);
  }

  /** A plan with this setup and at most this many forced recoveries. */
  public static EpochPlan generate(long seed, Setup setup, int recoveries) {
    return ragged(new SeededRandom(seed), setup, recoveries);
  }

  private static EpochPlan draw(
      SeededRandom random, int parties, int window, Scheme scheme, Optional<Integer> faulty) {
    int buffer = random.oneOf(1, 1, 1, 2, 2, 3);
    if (random.chance(0.2)) {
      Setup setup =
          setup(
              random,
              parties,
              window,
              buffer,
              EpochPlan.timelyThreshold(parties, window, buffer),
              scheme,
              faulty);
      return new EpochPlan(
          setup,
          network(random, EpochPlan.TIMELY_DELAY),
          0,
          random.chance(0.2),
          new LongEpochMoves(random, setup).timely());
    }
    if (random.chance(0.2)) {
      Setup setup = setup(random, parties, window, buffer, random.between(0, 30), scheme, faulty);
      return new EpochPlan(
          setup,
          network(random, random.between(1, 2)),
          0,
          false,
          new LongEpochMoves(random, setup).starving());
    }
    return ragged(
        random,
        setup(random, parties, window, buffer, random.oneOf(0, 1, 3, 20, 20, 20), scheme, faulty),
        RECOVERIES);
  }

  private static EpochPlan ragged(SeededRandom random, Setup setup, int recoveries) {
    int delay = random.oneOf(1, 1, 2, 2, 3, 6);
    ShortEpochMoves skirmishes = new ShortEpochMoves(random, setup, delay);
    List<Move> moves = new ArrayList<>();
    // Some runs are left alone in their last epoch, to see what it settles to.
    for (int epoch = 0; epoch <= recoveries; epoch++) {
      moves.addAll(skirmishes.of(epoch, epoch < recoveries));
    }
    if (!setup.faulty().isEmpty() && random.chance(0.1)) {
      moves.addAll(skirmishes.leaveOneBehind(recoveries));
    }
    return new EpochPlan(
        setup, network(random, delay), random.oneOf(0, 0, 0, 4), random.chance(0.2), moves);
  }

  private static Setup setup(
      SeededRandom random,
      int parties,
      int window,
      int buffer,
      int threshold,
      Scheme scheme,
      Optional<Integer> wished) {
    int most = (parties - 1) / 3;
    int faults =
        most < 2 || wished.isPresent() || random.chance(0.85) ? most : random.between(1, most);
    int count = wished.orElse(random.chance(0.9) ? faults : random.between(0, faults));
    // Early leaders are the ones that a short run gets to.
    List<PartyId> candidates = Parties.upTo(random.chance(0.5) ? Math.max(count, 1) : parties);
    List<PartyId> faulty = random.shuffled(candidates).subList(0, count).stream().sorted().toList();
    return new Setup(
        parties, faults == most ? 0 : faults, faulty, window, buffer, threshold, 0, scheme);
  }

  private static Network network(SeededRandom random, int delay) {
    return new Network(
        random.pick(List.of(Delays.values())), delay, 0, 0, random.between(1, 999_999));
  }
}

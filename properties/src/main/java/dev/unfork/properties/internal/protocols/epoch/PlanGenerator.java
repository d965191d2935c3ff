package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;
import java.util.Optional;

/** Draws plans within the guarantee. It knows nothing of the variants. */
public final class PlanGenerator {
  private static final int RECOVERIES = 5;

  /** Draws the faulty parties of a system, so many if that is fixed. */
  private record Setups(
      SeededRandom random, int parties, int window, Scheme scheme, Optional<Integer> fixed) {
    Setup draw(int buffer, int threshold) {
      int most = (parties - 1) / 3;
      int faults =
          most < 2 || fixed.isPresent() || random.chance(0.85) ? most : random.between(1, most);
      int count = fixed.orElse(random.chance(0.9) ? faults : random.between(0, faults));
      // Early leaders are the ones that a short run gets to.
      List<PartyId> candidates = Parties.upTo(random.chance(0.5) ? Math.max(count, 1) : parties);
      List<PartyId> faulty = random.sample(candidates, count).stream().sorted().toList();
      return new Setup(
          parties, faults == most ? 0 : faults, faulty, window, buffer, threshold, 0, scheme);
    }
  }

  private PlanGenerator() {}

  /** The plan of a seed. Most are small, since those are quick and show the same faults. */
  public static EpochPlan generate(long seed, ParameterOverrides overrides) {
    overrides.checkParties("epoch", 4, Setup.PARTIES);
    overrides.allowOnly("epoch", "-n", "--faulty", "--signatures");
    SeededRandom random = new SeededRandom(seed);
    int size =
        random.chance(0.7)
            ? 4
            : random.chance(0.93) ? random.oneOf(5, 5, 6, 7, 7) : random.between(8, 16);
    int window = random.chance(0.85) ? random.oneOf(1, 1, 2) : random.between(3, 8);
    Scheme drawn = size == 4 && random.chance(0.004) ? Scheme.ED25519 : Scheme.IDEAL;
    int parties = overrides.parties().orElse(size);
    Scheme scheme = overrides.signatures().orElse(drawn);
    Setups setups = new Setups(random, parties, window, scheme, overrides.faulty());
    int buffer = random.oneOf(1, 1, 1, 2, 2, 3);
    if (random.chance(0.2)) {
      Setup setup = setups.draw(buffer, EpochPlan.timelyThreshold(parties, window, buffer));
      Network network = network(random, EpochPlan.TIMELY_DELAY);
      return new EpochPlan(
          setup, network, 0, random.chance(0.2), new LongEpochMoves(random, setup).timely());
    }
    if (random.chance(0.2)) {
      Setup setup = setups.draw(buffer, random.between(0, 30));
      Network network = network(random, random.between(1, 2));
      return new EpochPlan(setup, network, 0, false, new LongEpochMoves(random, setup).starving());
    }
    return shortEpochs(random, setups.draw(buffer, random.oneOf(0, 1, 3, 20, 20, 20)), RECOVERIES);
  }

  /** A plan of this size with five recoveries. */
  public static EpochPlan generate(long seed, int parties, int window, Scheme scheme) {
    SeededRandom random = new SeededRandom(seed);
    Setups setups = new Setups(random, parties, window, scheme, Optional.empty());
    return shortEpochs(
        random, setups.draw(random.between(1, 3), random.between(0, 20)), RECOVERIES);
  }

  /** A plan with this setup and at most this many forced recoveries. */
  public static EpochPlan generate(long seed, Setup setup, int recoveries) {
    return shortEpochs(new SeededRandom(seed), setup, recoveries);
  }

  private static EpochPlan shortEpochs(SeededRandom random, Setup setup, int recoveries) {
    int delay = random.oneOf(1, 1, 2, 2, 3, 6);
    List<Move> moves = new ShortEpochMoves(random, setup, delay).draw(recoveries);
    return new EpochPlan(
        setup, network(random, delay), random.oneOf(0, 0, 0, 4), random.chance(0.2), moves);
  }

  private static Network network(SeededRandom random, int delay) {
    return new Network(
        random.pick(List.of(Delays.values())), delay, 0, 0, random.between(1, 999_999));
  }
}

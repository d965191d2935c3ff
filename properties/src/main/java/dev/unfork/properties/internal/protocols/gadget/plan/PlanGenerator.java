package dev.unfork.properties.internal.protocols.gadget.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Random plans within the guarantee. It knows the timers' edges, and nothing of the variants. */
public final class PlanGenerator {
  private PlanGenerator() {}

  /** The plan of a seed. Most are small, since those run fast and show most faults. */
  public static GadgetPlan generate(long seed, ParameterOverrides overrides) {
    overrides.within(
        "gadget",
        1,
        Limits.PARTIES - 20,
        "--faulty",
        "--delta",
        "--weights",
        "--inner",
        "--signatures");
    SeededRandom random = new SeededRandom(seed);
    Setup.Inner inner =
        random.chance(0.75)
            ? Setup.Inner.SCRIPTED
            : random.chance(0.65) ? Setup.Inner.HOTSTUFF : Setup.Inner.TENDERMINT;
    int validators =
        random.chance(0.7)
            ? random.between(2, 6)
            : random.chance(0.93) ? random.between(1, 12) : random.between(13, 31);
    int clients = random.chance(0.85) ? random.between(2, 3) : random.between(1, 20);
    Scheme scheme = validators <= 5 && random.chance(0.02) ? Scheme.ED25519 : Scheme.IDEAL;
    return generate(
        random,
        overrides.parties().orElse(validators),
        clients,
        overrides.innerOr(inner),
        overrides.signatures().orElse(scheme),
        overrides);
  }

  /** The plan of a seed, at a given size. */
  public static GadgetPlan generate(
      long seed, int validators, int clients, Setup.Inner inner, Scheme scheme) {
    return generate(
        new SeededRandom(seed), validators, clients, inner, scheme, ParameterOverrides.NONE);
  }

  /** A plan for this setup with only the moves that the specifications have. */
  public static GadgetPlan expressible(long seed, Setup setup) {
    SeededRandom random = new SeededRandom(seed);
    return new GadgetPlan(
        setup,
        network(random, 0, 0, 0),
        new MoveGenerator(random, setup, true, setup.parties()).attack());
  }

  private static GadgetPlan generate(
      SeededRandom random,
      int validators,
      int clients,
      Setup.Inner inner,
      Scheme scheme,
      ParameterOverrides overrides) {
    Map<PartyId, Long> stakes = new TreeMap<>();
    if (random.chance(0.3)) {
      Parties.upTo(validators)
          .forEach(party -> stakes.put(party, (long) random.oneOf(1, 1, 2, 3, 7)));
    }
    // Twins can fork Tendermint only if a decision fits into one delay.
    int delta =
        overrides
            .delta()
            .orElse(
                inner == Setup.Inner.TENDERMINT
                    ? random.oneOf(1, 2, 5, 6)
                    : random.oneOf(1, 1, 2, 2, 3));
    Setup setup =
        new Setup(
            validators + clients,
            Parties.upTo(validators + clients).subList(validators, validators + clients),
            overrides.stakesOr(stakes),
            delta,
            random.chance(0.15) ? Setup.Algorithm.FREEZING : Setup.Algorithm.RECOVERY,
            inner,
            scheme,
            random.chance(0.3) ? List.of("g") : List.of());
    MoveGenerator timeline =
        new MoveGenerator(random, setup, false, overrides.faulty().orElse(validators));
    if (inner == Setup.Inner.TENDERMINT && random.chance(0.3)) {
      return new GadgetPlan(
          setup,
          network(random, delta * random.between(2, 8), delta, random.between(1, 30 * delta)),
          timeline.withinBound());
    }
    return new GadgetPlan(
        setup,
        network(random, 0, 0, 0),
        inner != Setup.Inner.SCRIPTED && random.chance(0.3)
            ? timeline.withinBound()
            : timeline.attack());
  }

  private static Network network(SeededRandom random, int maxDelay, int delta, int gst) {
    Delays delays = random.chance(0.4) ? Delays.SLOW : random.pick(List.of(Delays.values()));
    return new Network(delays, maxDelay, delta, gst, random.between(0, 999));
  }
}

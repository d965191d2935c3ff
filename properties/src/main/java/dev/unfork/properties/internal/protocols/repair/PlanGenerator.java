package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.protocols.repair.Setup.Detector;
import dev.unfork.properties.internal.protocols.repair.Setup.Inner;
import java.util.List;

/** Draws plans within the guarantee. */
final class PlanGenerator {
  private PlanGenerator() {}

  /** A plan of any kind. The real protocols cost more, so they get fewer and smaller runs. */
  static RepairPlan generate(long seed, ParameterOverrides overrides) {
    overrides.checkParties("repair", 4, Setup.PARTIES);
    overrides.allowOnly("repair", "-n", "--faulty", "--delta", "--inner", "--signatures");
    SeededRandom random = new SeededRandom(seed);
    if (overrides.innerOr(random.chance(0.7) ? Inner.SCRIPTED : Inner.TENDERMINT)
        == Inner.SCRIPTED) {
      int parties =
          random.chance(0.03)
              ? random.between(11, 31)
              : random.oneOf(4, 5, 5, 6, 7, 7, 7, 7, 7, 8, 9, 10, 10);
      return generate(random, parties, Inner.SCRIPTED, Detector.CERTIFICATES, overrides);
    }
    Inner inner = overrides.innerOr(random.pick(List.of(Inner.TENDERMINT, Inner.HOTSTUFF)));
    Detector ifSmall = overrides.parties().orElse(4) == 4 ? Detector.CLOSED : Detector.CERTIFICATES;
    Detector detector =
        random.pick(List.of(Detector.CERTIFICATES, Detector.OPEN, Detector.OPEN, ifSmall));
    int parties = detector == Detector.CLOSED ? 4 : random.oneOf(4, 4, 4, 4, 4, 5, 7);
    // Streams of their own, so that the rest of a seed's plan does not depend on them.
    if (detector == Detector.CLOSED && new SeededRandom(-seed).chance(0.65)) {
      detector = Detector.HISTORIES;
    }
    return AheadGenerator.extend(
        generate(random, parties, inner, detector, overrides), new SeededRandom(~seed));
  }

  /** A plan of one kind. */
  static RepairPlan generate(SeededRandom random, int parties, Inner inner, Detector detector) {
    return generate(random, parties, inner, detector, ParameterOverrides.NONE);
  }

  private static RepairPlan generate(
      SeededRandom random,
      int drawn,
      Inner inner,
      Detector detector,
      ParameterOverrides overrides) {
    int parties = overrides.parties().orElse(drawn);
    boolean scripted = inner == Inner.SCRIPTED;
    int belowTwoThirds = (2 * parties - 1) / 3;
    boolean withinBound = random.chance(scripted ? 0.1 : 0.25);
    boolean rewrites = !withinBound && random.chance(scripted ? 0.03 : 0.25);
    int usual =
        withinBound
            ? Math.max(0, (parties - 1) / 3 - random.oneOf(0, 0, 0, 1))
            : rewrites
                ? parties - 2
                : scripted && random.chance(0.3)
                    ? random.between((parties + 2) / 3, belowTwoThirds)
                    : belowTwoThirds;
    int count = overrides.faulty().orElse(usual);
    List<PartyId> faulty = random.sample(Parties.upTo(parties), count).stream().sorted().toList();
    boolean silent =
        count > belowTwoThirds || random.chance(withinBound ? 0.6 : scripted ? 0.05 : 0.35);
    Setup setup =
        new Setup(
            parties,
            faulty,
            random.chance(0.3) ? Math.min(count, belowTwoThirds) : 0,
            inner,
            detector,
            random.oneOf(1, 1, 2, 3),
            silent,
            overrides.signatures().orElse(Scheme.IDEAL));
    RepairPlan plan = generate(random, setup);
    return overrides.delta().map(delta -> withDelta(plan, delta)).orElse(plan);
  }

  /** Before GST, if there is one, delays may still be longer. */
  private static RepairPlan withDelta(RepairPlan plan, int delta) {
    Network drawn = plan.network();
    int longest = drawn.gst() == 0 ? delta : Math.max(delta, drawn.maxDelay());
    Network network = new Network(drawn.delays(), longest, delta, drawn.gst(), drawn.seed());
    return new RepairPlan(plan.setup(), network, plan.moves());
  }

  /** A plan for this setup. */
  static RepairPlan generate(SeededRandom random, Setup setup) {
    return new RepairPlan(setup, network(random, setup), new MoveGenerator(random, setup).draw());
  }

  private static Network network(SeededRandom random, Setup setup) {
    Delays delays = random.pick(List.of(Delays.values()));
    int seed = random.between(0, 999_999);
    if (setup.inner() == Inner.SCRIPTED) {
      return new Network(delays, random.oneOf(1, 1, 2, 3), 0, 0, seed);
    } else if (3 * setup.faulty().size() >= setup.parties() && !random.chance(0.2)) {
      return new Network(delays, random.oneOf(1, 1, 1, 2), 0, 0, seed);
    }
    Delays spread = random.chance(0.6) ? Delays.EXTREMES : delays;
    int longest = random.oneOf(5, 12, 20);
    return new Network(spread, longest, random.oneOf(1, 1, 1, 2), random.between(40, 160), seed);
  }
}

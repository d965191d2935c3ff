package dev.unfork.properties.internal.protocols.repair.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.Comparator;
import java.util.List;

/** Draws plans within the guarantee. */
public final class PlanGenerator {
  private PlanGenerator() {}

  /** A plan of any kind. The real protocols cost more, so they get fewer and smaller runs. */
  public static RepairPlan generate(long seed, ParameterOverrides overrides) {
    overrides.within("repair", 4, Setup.PARTIES, "--faulty", "--delta", "--inner", "--signatures");
    SeededRandom random = new SeededRandom(seed);
    if (overrides.innerOr(random.chance(0.7) ? Setup.Inner.SCRIPTED : Setup.Inner.TENDERMINT)
        == Setup.Inner.SCRIPTED) {
      int parties =
          random.chance(0.03)
              ? random.between(11, 31)
              : random.oneOf(4, 5, 5, 6, 7, 7, 7, 7, 7, 8, 9, 10, 10);
      return generate(
          random, parties, Setup.Inner.SCRIPTED, Setup.Detector.CERTIFICATES, overrides);
    }
    Setup.Inner inner =
        overrides.innerOr(random.pick(List.of(Setup.Inner.TENDERMINT, Setup.Inner.HOTSTUFF)));
    Setup.Detector detector =
        random.pick(
            List.of(
                Setup.Detector.CERTIFICATES,
                Setup.Detector.OPEN,
                Setup.Detector.OPEN,
                overrides.parties().orElse(4) == 4
                    ? Setup.Detector.CLOSED
                    : Setup.Detector.CERTIFICATES));
    return generate(
        random,
        detector == Setup.Detector.CLOSED ? 4 : random.oneOf(4, 4, 4, 4, 4, 5, 7),
        inner,
        detector,
        overrides);
  }

  /** A plan of one kind. */
  public static RepairPlan generate(
      SeededRandom random, int parties, Setup.Inner inner, Setup.Detector detector) {
    return generate(random, parties, inner, detector, ParameterOverrides.NONE);
  }

  private static RepairPlan generate(
      SeededRandom random,
      int drawn,
      Setup.Inner inner,
      Setup.Detector detector,
      ParameterOverrides overrides) {
    int parties = overrides.parties().orElse(drawn);
    boolean scripted = inner == Setup.Inner.SCRIPTED;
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
    List<PartyId> faulty =
        random.shuffled(Parties.upTo(parties)).subList(0, count).stream().sorted().toList();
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
    return new RepairPlan(
        plan.setup(),
        new Network(
            drawn.delays(),
            drawn.gst() == 0 ? delta : Math.max(delta, drawn.maxDelay()),
            delta,
            drawn.gst(),
            drawn.seed()),
        plan.moves());
  }

  /** A plan for this setup. */
  public static RepairPlan generate(SeededRandom random, Setup setup) {
    boolean scripted = setup.inner() == Setup.Inner.SCRIPTED;
    Delays delays = random.pick(List.of(Delays.values()));
    int seed = random.between(0, 999_999);
    Network network =
        scripted
            ? new Network(delays, random.oneOf(1, 1, 2, 3), 0, 0, seed)
            : 3 * setup.faulty().size() < setup.parties() || random.chance(0.2)
                ? new Network(
                    random.chance(0.6) ? Delays.EXTREMES : delays,
                    random.oneOf(5, 12, 20),
                    random.oneOf(1, 1, 1, 2),
                    random.between(40, 160),
                    seed)
                : new Network(delays, random.oneOf(1, 1, 1, 2), 0, 0, seed);
    return new RepairPlan(
        setup,
        network,
        new Attacks(random, setup)
            .draw().stream().sorted(Comparator.comparingInt(Move::at)).toList());
  }
}

package dev.unfork.properties.internal.repair.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.scenario.Network;
import dev.unfork.properties.internal.scenario.Parties;
import dev.unfork.properties.internal.sim.Delays;
import dev.unfork.properties.internal.sim.Dice;
import dev.unfork.properties.internal.sim.Scheme;
import java.util.Comparator;
import java.util.List;

/** Draws plans within the guarantee. */
public final class PlanGenerator {
  private PlanGenerator() {}

  /** A plan of any kind. The real protocols cost more, so they get fewer and smaller runs. */
  public static RepairPlan generate(long seed, Wishes wishes) {
    wishes.within("repair", 4, Setup.PARTIES, "--faulty", "--delta", "--inner", "--signatures");
    Dice dice = new Dice(seed);
    if (wishes.innerOr(dice.chance(0.7) ? Setup.Inner.SCRIPTED : Setup.Inner.TENDERMINT)
        == Setup.Inner.SCRIPTED) {
      int parties =
          dice.chance(0.03)
              ? dice.between(11, 31)
              : dice.oneOf(4, 5, 5, 6, 7, 7, 7, 7, 7, 8, 9, 10, 10);
      return generate(dice, parties, Setup.Inner.SCRIPTED, Setup.Detector.CERTIFICATES, wishes);
    }
    Setup.Inner inner =
        wishes.innerOr(dice.pick(List.of(Setup.Inner.TENDERMINT, Setup.Inner.HOTSTUFF)));
    Setup.Detector detector =
        dice.pick(
            List.of(
                Setup.Detector.CERTIFICATES,
                Setup.Detector.OPEN,
                Setup.Detector.OPEN,
                wishes.parties().orElse(4) == 4
                    ? Setup.Detector.CLOSED
                    : Setup.Detector.CERTIFICATES));
    return generate(
        dice,
        detector == Setup.Detector.CLOSED ? 4 : dice.oneOf(4, 4, 4, 4, 4, 5, 7),
        inner,
        detector,
        wishes);
  }

  /** A plan of one kind. */
  public static RepairPlan generate(
      Dice dice, int parties, Setup.Inner inner, Setup.Detector detector) {
    return generate(dice, parties, inner, detector, Wishes.NONE);
  }

  private static RepairPlan generate(
      Dice dice, int drawn, Setup.Inner inner, Setup.Detector detector, Wishes wishes) {
    int parties = wishes.parties().orElse(drawn);
    boolean scripted = inner == Setup.Inner.SCRIPTED;
    int belowTwoThirds = (2 * parties - 1) / 3;
    boolean withinBound = dice.chance(scripted ? 0.1 : 0.25);
    boolean rewrites = !withinBound && dice.chance(scripted ? 0.03 : 0.25);
    int usual =
        withinBound
            ? Math.max(0, (parties - 1) / 3 - dice.oneOf(0, 0, 0, 1))
            : rewrites
                ? parties - 2
                : scripted && dice.chance(0.3)
                    ? dice.between((parties + 2) / 3, belowTwoThirds)
                    : belowTwoThirds;
    int count = wishes.faulty().orElse(usual);
    List<PartyId> faulty =
        dice.shuffled(Parties.upTo(parties)).subList(0, count).stream().sorted().toList();
    boolean silent =
        count > belowTwoThirds || dice.chance(withinBound ? 0.6 : scripted ? 0.05 : 0.35);
    Setup setup =
        new Setup(
            parties,
            faulty,
            dice.chance(0.3) ? Math.min(count, belowTwoThirds) : 0,
            inner,
            detector,
            dice.oneOf(1, 1, 2, 3),
            silent,
            wishes.signatures().orElse(Scheme.IDEAL));
    RepairPlan plan = generate(dice, setup);
    return wishes.delta().map(delta -> withDelta(plan, delta)).orElse(plan);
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
  public static RepairPlan generate(Dice dice, Setup setup) {
    boolean scripted = setup.inner() == Setup.Inner.SCRIPTED;
    Delays delays = dice.pick(List.of(Delays.values()));
    int seed = dice.between(0, 999_999);
    Network network =
        scripted
            ? new Network(delays, dice.oneOf(1, 1, 2, 3), 0, 0, seed)
            : 3 * setup.faulty().size() < setup.parties() || dice.chance(0.2)
                ? new Network(
                    dice.chance(0.6) ? Delays.EXTREMES : delays,
                    dice.oneOf(5, 12, 20),
                    dice.oneOf(1, 1, 1, 2),
                    dice.between(40, 160),
                    seed)
                : new Network(delays, dice.oneOf(1, 1, 1, 2), 0, 0, seed);
    return new RepairPlan(
        setup,
        network,
        new Attacks(dice, setup)
            .draw().stream().sorted(Comparator.comparingInt(Move::at)).toList());
  }
}

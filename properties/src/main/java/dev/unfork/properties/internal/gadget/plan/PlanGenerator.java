package dev.unfork.properties.internal.gadget.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.scenario.Limits;
import dev.unfork.properties.internal.scenario.Network;
import dev.unfork.properties.internal.scenario.Parties;
import dev.unfork.properties.internal.sim.Delays;
import dev.unfork.properties.internal.sim.Dice;
import dev.unfork.properties.internal.sim.Scheme;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Random plans within the guarantee. It knows the timers' edges, and nothing of the variants. */
public final class PlanGenerator {
  private PlanGenerator() {}

  /** The plan of a seed. Most are small, since those run fast and show most faults. */
  public static GadgetPlan generate(long seed, Wishes wishes) {
    wishes.within(
        "gadget",
        1,
        Limits.PARTIES - 20,
        "--faulty",
        "--delta",
        "--weights",
        "--inner",
        "--signatures");
    Dice dice = new Dice(seed);
    Setup.Inner inner =
        dice.chance(0.75)
            ? Setup.Inner.SCRIPTED
            : dice.chance(0.65) ? Setup.Inner.HOTSTUFF : Setup.Inner.TENDERMINT;
    int validators =
        dice.chance(0.7)
            ? dice.between(2, 6)
            : dice.chance(0.93) ? dice.between(1, 12) : dice.between(13, 31);
    int clients = dice.chance(0.85) ? dice.between(2, 3) : dice.between(1, 20);
    Scheme scheme = validators <= 5 && dice.chance(0.02) ? Scheme.ED25519 : Scheme.IDEAL;
    return generate(
        dice,
        wishes.parties().orElse(validators),
        clients,
        wishes.innerOr(inner),
        wishes.signatures().orElse(scheme),
        wishes);
  }

  /** The plan of a seed, at a given size. */
  public static GadgetPlan generate(
      long seed, int validators, int clients, Setup.Inner inner, Scheme scheme) {
    return generate(new Dice(seed), validators, clients, inner, scheme, Wishes.NONE);
  }

  /** A plan for this setup with only the moves that the specifications have. */
  public static GadgetPlan expressible(long seed, Setup setup) {
    Dice dice = new Dice(seed);
    return new GadgetPlan(
        setup, network(dice, 0, 0, 0), new Timeline(dice, setup, true, setup.parties()).attack());
  }

  private static GadgetPlan generate(
      Dice dice, int validators, int clients, Setup.Inner inner, Scheme scheme, Wishes wishes) {
    Map<PartyId, Long> stakes = new TreeMap<>();
    if (dice.chance(0.3)) {
      Parties.upTo(validators)
          .forEach(party -> stakes.put(party, (long) dice.oneOf(1, 1, 2, 3, 7)));
    }
    // Twins can fork Tendermint only if a decision fits into one delay.
    int delta =
        wishes
            .delta()
            .orElse(
                inner == Setup.Inner.TENDERMINT
                    ? dice.oneOf(1, 2, 5, 6)
                    : dice.oneOf(1, 1, 2, 2, 3));
    Setup setup =
        new Setup(
            validators + clients,
            Parties.upTo(validators + clients).subList(validators, validators + clients),
            wishes.stakesOr(stakes),
            delta,
            dice.chance(0.15) ? Setup.Algorithm.FREEZING : Setup.Algorithm.RECOVERY,
            inner,
            scheme,
            dice.chance(0.3) ? List.of("g") : List.of());
    Timeline timeline = new Timeline(dice, setup, false, wishes.faulty().orElse(validators));
    if (inner == Setup.Inner.TENDERMINT && dice.chance(0.3)) {
      return new GadgetPlan(
          setup,
          network(dice, delta * dice.between(2, 8), delta, dice.between(1, 30 * delta)),
          timeline.withinBound());
    }
    return new GadgetPlan(
        setup,
        network(dice, 0, 0, 0),
        inner != Setup.Inner.SCRIPTED && dice.chance(0.3)
            ? timeline.withinBound()
            : timeline.attack());
  }

  private static Network network(Dice dice, int maxDelay, int delta, int gst) {
    Delays delays = dice.chance(0.4) ? Delays.SLOW : dice.pick(List.of(Delays.values()));
    return new Network(delays, maxDelay, delta, gst, dice.between(0, 999));
  }
}

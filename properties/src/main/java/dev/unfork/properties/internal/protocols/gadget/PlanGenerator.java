package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Random plans within the guarantee. It knows the timers' edges, and nothing of the variants. */
final class PlanGenerator {
  private PlanGenerator() {}

  /** The plan of a seed. Most are small, since those run fast and show most faults. */
  static GadgetPlan generate(long seed, ParameterOverrides overrides) {
    overrides.checkParties("gadget", 1, Limits.PARTIES - 20);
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
    return draw(random, validators, clients, inner, scheme, overrides);
  }

  /** The plan of a seed, at a given size. */
  static GadgetPlan generate(
      long seed, int validators, int clients, Setup.Inner inner, Scheme scheme) {
    return draw(
        new SeededRandom(seed), validators, clients, inner, scheme, ParameterOverrides.NONE);
  }

  /**
   * A plan for a user's protocol, with no move that writes an inner message.
   *
   * @param like the real protocol that makes the same assumptions
   */
  static GadgetPlan opaque(long seed, Setup.Inner like) {
    SeededRandom random = new SeededRandom(seed);
    int validators = random.between(3, 7);
    GadgetPlan plan =
        draw(random, validators, random.between(2, 3), like, Scheme.IDEAL, ParameterOverrides.NONE);
    List<Move> moves = new ArrayList<>(plan.moves());
    moves.removeIf(Move.Propose.class::isInstance);
    // Its contract does not ask it to bear members that start in different rounds.
    moves.removeIf(Move.Hear.class::isInstance);
    // Forgeries come while the faulty are few, and then a witness of theirs must be refused too.
    for (Move.Forge forge : PlanMove.only(Move.Forge.class, plan.moves())) {
      List<String> branch = List.of("s" + forge.recoveries());
      moves.add(new Move.Show(forge.recoveries(), forge.at(), forge.to(), 1, branch, false));
    }
    return new GadgetPlan(plan.setup(), plan.network(), moves);
  }

  /** A plan for this setup with only the moves that the specifications have. */
  static GadgetPlan expressible(long seed, Setup setup) {
    SeededRandom random = new SeededRandom(seed);
    Network network = network(random, 0, 0, 0);
    return new GadgetPlan(
        setup, network, new MoveGenerator(random, setup, true, setup.parties()).attack());
  }

  private static GadgetPlan draw(
      SeededRandom random,
      int size,
      int clients,
      Setup.Inner kind,
      Scheme scheme,
      ParameterOverrides overrides) {
    int validators = overrides.parties().orElse(size);
    Setup.Inner inner = overrides.innerOr(kind);
    boolean tendermint = inner == Setup.Inner.TENDERMINT;
    List<PartyId> staked = Parties.upTo(random.chance(0.3) ? validators : 0);
    Map<PartyId, Long> stakes = Parties.assign(staked, party -> (long) random.oneOf(1, 1, 2, 3, 7));
    // Twins can fork Tendermint only if a decision fits into one delay.
    int drawn = tendermint ? random.oneOf(1, 2, 5, 6) : random.oneOf(1, 1, 2, 2, 3);
    int delta = overrides.delta().orElse(drawn);
    Setup setup =
        new Setup(
            validators + clients,
            Parties.upTo(validators + clients).subList(validators, validators + clients),
            overrides.stakesOr(stakes),
            delta,
            random.chance(0.15) ? Setup.Algorithm.FREEZING : Setup.Algorithm.RECOVERY,
            inner,
            overrides.signatures().orElse(scheme),
            random.chance(0.3) ? List.of("g") : List.of());
    MoveGenerator moves =
        new MoveGenerator(random, setup, false, overrides.faulty().orElse(validators));
    boolean lateGst = tendermint && random.chance(0.3);
    Network network =
        lateGst
            ? network(random, delta * random.between(2, 8), delta, random.between(1, 30 * delta))
            : network(random, 0, 0, 0);
    boolean withinBound = lateGst || inner != Setup.Inner.SCRIPTED && random.chance(0.3);
    return new GadgetPlan(setup, network, withinBound ? moves.withinBound() : moves.attack());
  }

  private static Network network(SeededRandom random, int maxDelay, int delta, int gst) {
    Delays delays = random.chance(0.4) ? Delays.SLOW : random.pick(List.of(Delays.values()));
    return new Network(delays, maxDelay, delta, gst, random.between(0, 999));
  }
}

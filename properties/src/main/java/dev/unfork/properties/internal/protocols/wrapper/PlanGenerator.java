package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Draws whole plans. It knows nothing of the variants: one generator must catch them all. */
final class PlanGenerator {
  private static final List<Delays> DELAYS =
      List.of(
          Delays.SLOW,
          Delays.SLOW,
          Delays.SLOW,
          Delays.FAST,
          Delays.LINKS,
          Delays.EXTREMES,
          Delays.HICCUPS,
          Delays.UNIFORM);

  private final SeededRandom random;
  private final Setup setup;
  private final boolean wellFormedOnly;
  private final List<Move> moves = new ArrayList<>();
  private Committee members;
  private int restarts;

  private PlanGenerator(SeededRandom random, Setup setup, boolean wellFormedOnly) {
    this.random = random;
    this.setup = setup;
    this.wellFormedOnly = wellFormedOnly;
    this.members = setup.committee();
  }

  /** A plan of any size from 4 to 31. Small ones are commoner, since they cost less. */
  static WrapperPlan generate(long seed, ParameterOverrides overrides) {
    overrides.checkParties("wrapper", 4, Limits.PARTIES);
    SeededRandom random = new SeededRandom(seed);
    int parties =
        random.chance(0.8)
            ? random.oneOf(4, 4, 5, 5, 5, 6)
            : random.between(7, random.chance(0.9) ? 10 : random.oneOf(16, 16, 31));
    Setup.Inner real = Math.floorMod(seed, 3) == 0 ? Setup.Inner.HOTSTUFF : Setup.Inner.TENDERMINT;
    Setup.Inner inner = random.chance(0.2) ? real : Setup.Inner.SCRIPTED;
    Scheme scheme = random.chance(0.02) ? Scheme.ED25519 : Scheme.IDEAL;
    return draw(random, new SetupGenerator(random, overrides).draw(parties, inner, scheme));
  }

  /** A plan of a given size and kind. */
  static WrapperPlan generate(long seed, int parties, Setup.Inner inner, Scheme scheme) {
    SeededRandom random = new SeededRandom(seed);
    return draw(
        random, new SetupGenerator(random, ParameterOverrides.NONE).draw(parties, inner, scheme));
  }

  /**
   * A plan for a user's protocol: at thirds, with no move that reads an inner message, and with the
   * timing that suits either real protocol.
   */
  static WrapperPlan opaque(long seed) {
    SeededRandom random = new SeededRandom(seed);
    SetupGenerator setups = new SetupGenerator(random, ParameterOverrides.NONE);
    while (true) {
      Setup.Inner like = random.chance(0.5) ? Setup.Inner.TENDERMINT : Setup.Inner.HOTSTUFF;
      Setup setup = setups.draw(random.oneOf(4, 4, 4, 5, 5, 6, 7), like, Scheme.IDEAL);
      WrapperPlan plan = draw(random, setup);
      if (setup.resilience().equals(Resilience.THIRDS)
          && plan.moves().stream().noneMatch(Move.Hold.class::isInstance)) {
        return plan;
      }
    }
  }

  private static WrapperPlan draw(SeededRandom random, Setup setup) {
    PlanGenerator generator = new PlanGenerator(random, setup, false);
    return generator.plan(generator.network());
  }

  /**
   * A plan for a given setup, with new leaders, that the specification can express: it has no
   * forged signatures and no floods.
   */
  static WrapperPlan expressible(long seed, Setup like) {
    SeededRandom random = new SeededRandom(seed);
    Setup setup =
        new Setup(
            like.parties(),
            like.stakes(),
            like.faulty(),
            random.some(like.faulty(), random.chance(0.3) ? 0.6 : 0),
            true,
            like.rhoC(),
            like.deltaStar(),
            like.ownBounds(),
            like.starts(),
            SetupGenerator.leaders(random, like.committee(), like.faulty()),
            like.genesis(),
            like.inner(),
            like.signatures());
    return new PlanGenerator(random, setup, true)
        .plan(new Network(random.pick(DELAYS), 0, 0, 0, random.between(0, 999)));
  }

  private Network network() {
    int seed = random.between(0, 999);
    int delta = isReal() ? random.oneOf(1, 1, 1, 2) : 0;
    if (setup.faultyBelow(setup.rhoC(), members)) {
      // Nothing can fork, so Δ* need not hold.
      if (isReal() && random.chance(0.7)) {
        splitRounds();
        return new Network(Delays.FAST, 100, 1, 100, seed);
      }
      Delays delays = random.pick(List.of(Delays.HICCUPS, Delays.EXTREMES, Delays.UNIFORM));
      return new Network(
          delays, random.oneOf(3, 8, 14, 25, 40), delta, random.oneOf(0, 30, 60, 100), seed);
    }
    int leastOwnBound = setup.ownBounds().values().stream().min(Integer::compare).orElse(0);
    int pastRecovery = 40 * setup.deltaStar();
    int gst = isReal() ? random.oneOf(0, 0, pastRecovery, 30) : 0;
    Delays drawn = random.pick(DELAYS);
    // A real protocol can be forked before GST only if most of its messages are fast.
    Delays delays = gst == pastRecovery ? Delays.HICCUPS : drawn;
    return new Network(delays, random.chance(0.7) ? leastOwnBound : 0, delta, gst, seed);
  }

  private WrapperPlan plan(Network network) {
    for (List<PartyId> guilty = List.of(); restarts == 0 || !guilty.isEmpty(); restarts++) {
      List<PartyId> before = guilty;
      guilty = restarts == 0 || random.chance(0.7) ? forkers() : List.of();
      traffic();
      if (!guilty.isEmpty()) {
        fork(guilty);
        Committee left = members.without(io.vavr.collection.TreeSet.ofAll(guilty));
        List<PartyId> undetected = setup.faulty().stream().filter(left::contains).toList();
        new RecoveryMoves(random, setup, restarts, undetected, moves).draw(members, wellFormedOnly);
        members = left;
      } else if (random.chance(restarts == 0 ? 0.3 : 0.5)) {
        // An attempt that must fail: by too few, or by those who have just been removed.
        fork(restarts == 0 ? setup.faulty() : before);
      }
    }
    return new WrapperPlan(setup, network, moves);
  }

  /** Faulty members with just enough stake to fork, or none if there are too few. */
  private List<PartyId> forkers() {
    long quorum = setup.resilience().quorum(members.totalStake());
    long needed =
        isReal() ? 2 * quorum - members.totalStake() : setup.rhoC().ceilingOf(members.totalStake());
    List<PartyId> chosen = new ArrayList<>();
    long stake = 0;
    for (PartyId party : random.shuffled(setup.faulty())) {
      if (members.contains(party) && (stake < needed || random.chance(0.1))) {
        chosen.add(party);
        stake += members.stakeOf(party);
      }
    }
    Collections.sort(chosen);
    return stake < needed ? List.of() : chosen;
  }

  private void traffic() {
    int transactions = isReal() && restarts == 0 ? random.between(1, 4) : random.oneOf(0, 0, 1, 2);
    for (int k = 1; k <= transactions; k++) {
      int at = random.chance(0.6) ? random.between(0, 2) : random.between(0, 6 * setup.deltaStar());
      moves.add(new Move.Submit(restarts, at, targets(), "t" + (restarts + 1) + k));
    }
    if (!wellFormedOnly && random.chance(0.15)) {
      moves.add(new Move.Forge(restarts, random.between(0, 14 * setup.deltaStar()), targets()));
    }
  }

  private void fork(List<PartyId> guilty) {
    if (isReal()) {
      split(guilty.stream().filter(setup.following()::contains).toList());
      return;
    }
    int at = random.oneOf(0, 0, 1);
    certify(at, guilty, List.of("a"));
    boolean deep = random.chance(0.4);
    if (deep) {
      at += gap();
      certify(at, guilty, List.of("a", "b"));
    }
    List<String> rival = deep && random.chance(0.6) ? List.of("a", "c") : List.of("c");
    at += gap();
    certify(at, guilty, rival);
    if (random.chance(0.15)) {
      // More guilt comes out during the recovery.
      at += gap();
      certify(at, setup.faulty(), List.of("d"));
      certify(at + gap(), setup.faulty(), List.of("e"));
    }
  }

  private void certify(int at, List<PartyId> backers, List<String> letters) {
    List<String> branch = letters.stream().map(letter -> letter + (restarts + 1)).toList();
    moves.add(new Move.Certify(restarts, at, targets(), branch, backers));
  }

  /** Has a few processes lock or decide by themselves in each of the first rounds. */
  private void splitRounds() {
    List<PartyId> everyone = setup.everyone();
    int few = Math.max(1, (everyone.size() - 1) / 3);
    for (int round = 0; round < 3; round++) {
      // The next proposer is the one whose ignorance matters most.
      PartyId next = everyone.get((round + 1) % everyone.size());
      List<PartyId> order = new ArrayList<>(random.some(List.of(next), 0.6));
      order.addAll(random.shuffled(everyone));
      if (random.chance(0.7)) {
        List<PartyId> blind = order.stream().distinct().limit(few).toList();
        moves.add(new Move.Hold(0, 0, blind, round, Move.Held.BLOCK));
      }
      Move.Held what = random.pick(List.of(Move.Held.PREVOTES, Move.Held.PRECOMMITS));
      List<PartyId> mute =
          setup.inner() == Setup.Inner.HOTSTUFF
              ? List.of(everyone.get(round))
              : random.sample(everyone, few);
      moves.add(new Move.Hold(0, 0, mute, round, what));
      moves.add(new Move.Submit(0, 4 * round, everyone, "u" + round));
    }
  }

  /** Puts a quorum on one side and, if the stakes allow, on the other too. */
  private void split(List<PartyId> twins) {
    long quorum = setup.resilience().quorum(members.totalStake());
    long stake = twins.stream().mapToLong(members::stakeOf).sum();
    List<PartyId> side = new ArrayList<>();
    for (PartyId party : random.shuffled(members.members().removeAll(twins).toJavaList())) {
      if (stake < quorum || side.isEmpty()) {
        side.add(party);
        stake += members.stakeOf(party);
      }
    }
    Collections.sort(side);
    int d = setup.deltaStar();
    int at = random.oneOf(0, d + 1, 3 * d, 40);
    moves.add(new Move.Split(restarts, at, side, twins, random.oneOf(d, d + 4, 3 * d)));
  }

  /** A wait that favours the edges of Δ* and 2Δ*. */
  private int gap() {
    int d = setup.deltaStar();
    return random.oneOf(
        0, 0, d - 1, d, d, d + 1, 2 * d - 1, 2 * d, 2 * d + 1, 3 * d + 1, random.between(0, 4 * d));
  }

  private List<PartyId> targets() {
    return random.audience(setup.correct());
  }

  private boolean isReal() {
    return setup.inner() != Setup.Inner.SCRIPTED;
  }
}

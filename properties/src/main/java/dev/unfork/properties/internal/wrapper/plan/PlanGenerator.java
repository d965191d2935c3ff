package dev.unfork.properties.internal.wrapper.plan;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.scenario.Limits;
import dev.unfork.properties.internal.scenario.Network;
import dev.unfork.properties.internal.sim.Delays;
import dev.unfork.properties.internal.sim.Dice;
import dev.unfork.properties.internal.sim.Scheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Draws whole plans. It knows nothing of the variants: one generator must catch them all. */
public final class PlanGenerator {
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

  private final Dice dice;
  private final Setup setup;
  private final boolean wellFormedOnly;
  private final List<Move> moves = new ArrayList<>();

  private PlanGenerator(Dice dice, Setup setup, boolean wellFormedOnly) {
    this.dice = dice;
    this.setup = setup;
    this.wellFormedOnly = wellFormedOnly;
  }

  /** A plan of any size from 4 to 31. Small ones are commoner, since they cost less. */
  public static WrapperPlan generate(long seed, Wishes wishes) {
    wishes.within(
        "wrapper",
        4,
        Limits.PARTIES,
        "--faulty",
        "--delta",
        "--weights",
        "--inner",
        "--signatures");
    Dice dice = new Dice(seed);
    int parties =
        dice.chance(0.8)
            ? dice.oneOf(4, 4, 5, 5, 5, 6)
            : dice.between(7, dice.chance(0.9) ? 10 : dice.oneOf(16, 16, 31));
    Setup.Inner real = Math.floorMod(seed, 3) == 0 ? Setup.Inner.HOTSTUFF : Setup.Inner.TENDERMINT;
    Setup.Inner inner = dice.chance(0.2) ? real : Setup.Inner.SCRIPTED;
    Scheme scheme = dice.chance(0.02) ? Scheme.ED25519 : Scheme.IDEAL;
    return generate(
        dice,
        wishes.parties().orElse(parties),
        wishes.innerOr(inner),
        wishes.signatures().orElse(scheme),
        wishes);
  }

  /** A plan of a given size and kind. */
  public static WrapperPlan generate(long seed, int parties, Setup.Inner inner, Scheme scheme) {
    return generate(new Dice(seed), parties, inner, scheme, Wishes.NONE);
  }

  private static WrapperPlan generate(
      Dice dice, int parties, Setup.Inner inner, Scheme scheme, Wishes wishes) {
    PlanGenerator generator =
        new PlanGenerator(dice, SetupGenerator.draw(dice, parties, inner, scheme, wishes), false);
    return generator.plan(generator.network());
  }

  /**
   * A plan for a given setup, with new leaders, that the specification can express: it has no
   * forged signatures and no floods.
   */
  public static WrapperPlan expressible(long seed, Setup like) {
    Dice dice = new Dice(seed);
    Setup setup =
        new Setup(
            like.parties(),
            like.stakes(),
            like.faulty(),
            dice.some(like.faulty(), dice.chance(0.3) ? 0.6 : 0),
            true,
            like.rhoC(),
            like.deltaStar(),
            like.ownBounds(),
            like.starts(),
            SetupGenerator.leaders(dice, like.committee(), like.faulty()),
            like.genesis(),
            like.inner(),
            like.signatures());
    return new PlanGenerator(dice, setup, true)
        .plan(new Network(dice.pick(DELAYS), 0, 0, 0, dice.between(0, 999)));
  }

  private Network network() {
    int seed = dice.between(0, 999);
    int delta = isReal() ? dice.oneOf(1, 1, 1, 2) : 0;
    if (setup.faultyBelow(setup.rhoC(), setup.committee())) {
      // Nothing can fork, so Δ* need not hold.
      if (isReal() && dice.chance(0.7)) {
        splitRounds();
        return new Network(Delays.FAST, 100, 1, 100, seed);
      }
      Delays delays = dice.pick(List.of(Delays.HICCUPS, Delays.EXTREMES, Delays.UNIFORM));
      return new Network(
          delays, dice.oneOf(3, 8, 14, 25, 40), delta, dice.oneOf(0, 30, 60, 100), seed);
    }
    int leastOwnBound = setup.ownBounds().values().stream().min(Integer::compare).orElse(0);
    int gst = isReal() ? dice.oneOf(0, 0, 0, 30) : 0;
    return new Network(dice.pick(DELAYS), dice.chance(0.7) ? leastOwnBound : 0, delta, gst, seed);
  }

  private WrapperPlan plan(Network network) {
    Committee members = setup.committee();
    List<PartyId> guilty = List.of();
    for (int restarts = 0; restarts == 0 || !guilty.isEmpty(); restarts++) {
      List<PartyId> before = guilty;
      guilty = restarts == 0 || dice.chance(0.7) ? forkers(members) : List.of();
      traffic(restarts);
      if (!guilty.isEmpty()) {
        fork(restarts, members, guilty);
        moves.addAll(
            new RecoveryMoves(dice, setup, restarts, members, guilty, wellFormedOnly).draw());
        members = members.without(io.vavr.collection.TreeSet.ofAll(guilty));
      } else if (dice.chance(restarts == 0 ? 0.3 : 0.5)) {
        // An attempt that must fail: by too few, or by those who have just been removed.
        fork(restarts, members, restarts == 0 ? setup.faulty() : before);
      }
    }
    return new WrapperPlan(setup, network, moves);
  }

  /** Faulty members with just enough stake to fork, or none if there are too few. */
  private List<PartyId> forkers(Committee members) {
    long quorum = setup.resilience().quorum(members.totalStake());
    long needed =
        isReal() ? 2 * quorum - members.totalStake() : setup.rhoC().ceilingOf(members.totalStake());
    List<PartyId> chosen = new ArrayList<>();
    long stake = 0;
    for (PartyId party : dice.shuffled(setup.faulty())) {
      if (members.contains(party) && (stake < needed || dice.chance(0.1))) {
        chosen.add(party);
        stake += members.stakeOf(party);
      }
    }
    Collections.sort(chosen);
    return stake < needed ? List.of() : chosen;
  }

  private void traffic(int restarts) {
    int transactions = isReal() && restarts == 0 ? dice.between(1, 4) : dice.oneOf(0, 0, 1, 2);
    for (int k = 1; k <= transactions; k++) {
      int at = dice.chance(0.6) ? dice.between(0, 2) : dice.between(0, 6 * setup.deltaStar());
      moves.add(
          new Move.Submit(restarts, at, dice.audience(setup.correct()), "t" + (restarts + 1) + k));
    }
    if (!wellFormedOnly && dice.chance(0.15)) {
      moves.add(
          new Move.Forge(
              restarts, dice.between(0, 14 * setup.deltaStar()), dice.audience(setup.correct())));
    }
  }

  private void fork(int restarts, Committee members, List<PartyId> guilty) {
    if (isReal()) {
      split(restarts, members, guilty.stream().filter(setup.following()::contains).toList());
      return;
    }
    String trunk = "a" + (restarts + 1);
    int at = dice.oneOf(0, 0, 1);
    moves.add(
        new Move.Certify(restarts, at, dice.audience(setup.correct()), List.of(trunk), guilty));
    boolean deep = dice.chance(0.4);
    if (deep) {
      at += gap();
      moves.add(
          new Move.Certify(
              restarts,
              at,
              dice.audience(setup.correct()),
              List.of(trunk, "b" + (restarts + 1)),
              guilty));
    }
    List<String> rival =
        deep && dice.chance(0.6)
            ? List.of(trunk, "c" + (restarts + 1))
            : List.of("c" + (restarts + 1));
    at += gap();
    moves.add(new Move.Certify(restarts, at, dice.audience(setup.correct()), rival, guilty));
    if (dice.chance(0.15)) {
      // More guilt comes out during the recovery.
      for (String branch : List.of("d", "e")) {
        at += gap();
        moves.add(
            new Move.Certify(
                restarts,
                at,
                dice.audience(setup.correct()),
                List.of(branch + (restarts + 1)),
                setup.faulty()));
      }
    }
  }

  /** Has a few processes lock or decide by themselves in each of the first rounds. */
  private void splitRounds() {
    List<PartyId> everyone = setup.everyone();
    int few = Math.max(1, (everyone.size() - 1) / 3);
    for (int round = 0; round < 3; round++) {
      // The next proposer is the one whose ignorance matters most.
      PartyId next = everyone.get((round + 1) % everyone.size());
      Stream<PartyId> blind =
          Stream.concat(dice.some(List.of(next), 0.6).stream(), dice.shuffled(everyone).stream());
      if (dice.chance(0.7)) {
        moves.add(
            new Move.Hold(0, 0, blind.distinct().limit(few).toList(), round, Move.Held.BLOCK));
      }
      Move.Held what = dice.pick(List.of(Move.Held.PREVOTES, Move.Held.PRECOMMITS));
      List<PartyId> mute =
          setup.inner() == Setup.Inner.HOTSTUFF
              ? List.of(everyone.get(round))
              : dice.shuffled(everyone).subList(0, few);
      moves.add(new Move.Hold(0, 0, mute, round, what));
      moves.add(new Move.Submit(0, 4 * round, everyone, "u" + round));
    }
  }

  /** Puts a quorum on one side and, if the stakes allow, on the other too. */
  private void split(int restarts, Committee members, List<PartyId> twins) {
    long quorum = setup.resilience().quorum(members.totalStake());
    long stake = twins.stream().mapToLong(members::stakeOf).sum();
    List<PartyId> side = new ArrayList<>();
    for (PartyId party : dice.shuffled(members.members().removeAll(twins).toJavaList())) {
      if (stake < quorum || side.isEmpty()) {
        side.add(party);
        stake += members.stakeOf(party);
      }
    }
    Collections.sort(side);
    int deltaStar = setup.deltaStar();
    int at = dice.oneOf(0, deltaStar + 1, 3 * deltaStar, 40);
    moves.add(
        new Move.Split(
            restarts, at, side, twins, dice.oneOf(deltaStar, deltaStar + 4, 3 * deltaStar)));
  }

  /** A wait that favours the edges of Δ* and 2Δ*. */
  private int gap() {
    int d = setup.deltaStar();
    return dice.oneOf(
        0, 0, d - 1, d, d, d + 1, 2 * d - 1, 2 * d, 2 * d + 1, 3 * d + 1, dice.between(0, 4 * d));
  }

  private boolean isReal() {
    return setup.inner() != Setup.Inner.SCRIPTED;
  }
}

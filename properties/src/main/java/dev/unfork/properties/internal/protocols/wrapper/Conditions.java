package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The parameters by which a run or a trace is judged.
 *
 * @param ownBounds those that are not Δ*
 * @param leaders the permutation; if it is not known, all the faulty are taken to come first
 * @param ell the inner protocol's liveness parameter, if it is known
 */
record Conditions(
    Committee committee,
    Set<PartyId> faulty,
    Resilience resilience,
    long deltaStar,
    Map<PartyId, Long> ownBounds,
    List<PartyId> leaders,
    Log genesis,
    Optional<Long> ell) {
  /** Those of a plan. */
  static Conditions of(Setup setup, long ell) {
    Map<PartyId, Long> bounds = new TreeMap<>();
    setup.ownBounds().forEach((party, bound) -> bounds.put(party, (long) bound));
    return new Conditions(
        setup.committee(),
        Set.copyOf(setup.faulty()),
        setup.resilience(),
        setup.deltaStar(),
        bounds,
        setup.leaderOrder(),
        setup.genesisLog(),
        Optional.of(ell));
  }

  /** The correct processes, in order. */
  List<PartyId> correct() {
    return committee.members().removeAll(faulty).toJavaList();
  }

  /** Whether the faulty members hold less than this share of a committee's stake. */
  boolean faultyBelow(Fraction share, Committee members) {
    return !share.isReachedBy(
        faulty.stream().mapToLong(members::stakeOf).sum(), members.totalStake());
  }

  /** Whether some stake is at least ρ_C of a committee's. */
  boolean reachesRhoC(long stake, Committee members) {
    return Fraction.of(stake, members.totalStake()).compareTo(resilience.consistency()) >= 0;
  }
}

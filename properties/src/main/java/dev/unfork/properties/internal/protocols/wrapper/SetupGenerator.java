package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws who takes part in a run. Unless it is fixed, the faulty stake stays below 1 − ρ_L. */
record SetupGenerator(SeededRandom random, ParameterOverrides overrides) {
  private static final List<Fraction> OTHER_RESILIENCES =
      Stream.of("1/5", "1/4", "2/5", "1/2", "3/5").map(Fraction::parse).toList();

  /** A setup of this size and kind, as far as the overrides leave those open. */
  Setup draw(int size, Setup.Inner kind, Scheme scheme) {
    int parties = overrides.parties().orElse(size);
    Setup.Inner inner = overrides.innerOr(kind);
    boolean real = inner != Setup.Inner.SCRIPTED;
    Map<PartyId, Long> stakes =
        overrides.stakesOr(forSome(parties, 0.25, 0.6, () -> (long) random.between(2, 5)));
    Committee committee = Parties.committee(parties, stakes);
    Optional<Integer> fixed = overrides.faulty();
    Resilience resilience = fixed.isPresent() ? Resilience.THIRDS : resilience(inner);
    boolean canFork = random.chance(real ? 0.5 : 0.92);
    Fraction bound = canFork ? resilience.liveness().complement() : resilience.consistency();
    List<PartyId> faulty =
        fixed.isPresent() ? exactly(fixed.get(), committee) : corrupt(committee, bound);
    int deltaStar = overrides.delta().orElse(deltaStar(inner));
    Map<PartyId, Integer> ownBounds =
        forSome(parties, 0.1, 0.5, () -> random.between(1, deltaStar));
    Map<PartyId, Integer> starts = forSome(parties, 0.15, 0.5, () -> random.oneOf(1, deltaStar));
    double follows =
        real ? (canFork || random.chance(0.6) ? 1 : 0.3) : (random.chance(0.1) ? 0.6 : 0);
    List<PartyId> following = random.some(faulty, follows);
    return new Setup(
        parties,
        stakes,
        faulty,
        following,
        !following.isEmpty() && random.chance(real ? 0.3 : 1),
        resilience.consistency(),
        deltaStar,
        ownBounds,
        starts,
        leaders(random, committee, faulty),
        random.chance(0.3) ? List.of("g") : List.of(),
        inner,
        overrides.signatures().orElse(scheme));
  }

  /** In so large a share of the runs, so large a share of the parties gets a value. */
  private <T> Map<PartyId, T> forSome(
      int parties, double ofRuns, double ofParties, Supplier<T> value) {
    List<PartyId> some = random.some(Parties.upTo(parties), random.chance(ofRuns) ? ofParties : 0);
    return Parties.assign(some, party -> value.get());
  }

  private int deltaStar(Setup.Inner inner) {
    return switch (inner) {
      case SCRIPTED -> random.oneOf(1, 1, 2, 2, 2, 3, 4);
      case TENDERMINT -> random.oneOf(4, 6, 12, 20);
      case HOTSTUFF -> random.oneOf(10, 24, 36); // a view takes 7 timeslots, and a failed one 12
    };
  }

  /** Any so many, or the lightest if those would hold two thirds. */
  private List<PartyId> exactly(int count, Committee committee) {
    List<PartyId> order = new ArrayList<>(random.shuffled(committee.members().toJavaList()));
    if (3 * order.stream().limit(count).mapToLong(committee::stakeOf).sum()
        >= 2 * committee.totalStake()) {
      order.sort(Comparator.comparingLong(committee::stakeOf));
    }
    return order.stream().limit(count).sorted().toList();
  }

  /** Usually as much stake as fits below the bound. */
  private List<PartyId> corrupt(Committee committee, Fraction bound) {
    List<PartyId> faulty = new ArrayList<>();
    double greed = random.chance(0.7) ? 1 : 0.6;
    long stake = 0;
    for (PartyId party : random.shuffled(committee.members().toJavaList())) {
      long more = stake + committee.stakeOf(party);
      if (!bound.isReachedBy(more, committee.totalStake())) {
        stake = more;
        if (random.chance(greed) || faulty.size() < committee.members().size() / 3) {
          faulty.add(party);
        }
      }
    }
    Collections.sort(faulty);
    return faulty;
  }

  /** Lemma 7.1 holds for every permutation, so most draws put faulty leaders first. */
  static List<PartyId> leaders(SeededRandom random, Committee committee, List<PartyId> faulty) {
    Digest beacon = Encoding.of("beacon").add(random.between(0, 1 << 30)).digest();
    Stream<PartyId> first = random.shuffled(faulty).stream().limit(random.oneOf(0, 0, 1, 2, 2, 3));
    return Stream.concat(first, Wrapper.drawLeaders(committee, beacon).toJavaStream())
        .distinct()
        .toList();
  }

  private Resilience resilience(Setup.Inner inner) {
    Fraction third = Resilience.THIRDS.consistency();
    Fraction drawn = random.chance(0.75) ? third : random.pick(OTHER_RESILIENCES);
    return Resilience.withConsistency(
        inner == Setup.Inner.HOTSTUFF && drawn.compareTo(third) < 0 ? third : drawn);
  }
}

package dev.unfork.properties.internal.protocols.wrapper.plan;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws who takes part in a run. Unless it is fixed, the faulty stake stays below 1 − ρ_L. */
final class SetupGenerator {
  private static final List<Fraction> OTHER_RESILIENCES =
      List.of(
          Fraction.of(1, 5),
          Fraction.of(1, 4),
          Fraction.of(2, 5),
          Fraction.of(1, 2),
          Fraction.of(3, 5));

  private SetupGenerator() {}

  static Setup draw(
      SeededRandom random,
      int parties,
      Setup.Inner inner,
      Scheme scheme,
      ParameterOverrides overrides) {
    boolean real = inner != Setup.Inner.SCRIPTED;
    List<PartyId> everyone = IntStream.rangeClosed(1, parties).mapToObj(PartyId::new).toList();
    Map<PartyId, Long> drawn = new TreeMap<>();
    random
        .some(everyone, random.chance(0.25) ? 0.6 : 0)
        .forEach(p -> drawn.put(p, (long) random.between(2, 5)));
    Map<PartyId, Long> stakes = overrides.stakesOr(drawn);
    Committee committee =
        Committee.ofStakes(everyone.stream().map(p -> stakes.getOrDefault(p, 1L)).toList());
    Resilience resilience =
        overrides.faulty().isPresent() ? Resilience.THIRDS : resilience(random, inner);
    boolean canFork = random.chance(real ? 0.5 : 0.92);
    List<PartyId> faulty =
        overrides.faulty().isPresent()
            ? exactly(overrides.faulty().get(), random, committee)
            : corrupt(
                random,
                committee,
                canFork ? resilience.liveness().complement() : resilience.consistency());
    int deltaStar = overrides.delta().orElse(deltaStar(random, inner));
    Map<PartyId, Integer> ownBounds = new TreeMap<>();
    random
        .some(everyone, random.chance(0.1) ? 0.5 : 0)
        .forEach(p -> ownBounds.put(p, random.between(1, deltaStar)));
    Map<PartyId, Integer> starts = new TreeMap<>();
    random
        .some(everyone, random.chance(0.15) ? 0.5 : 0)
        .forEach(p -> starts.put(p, random.oneOf(1, deltaStar)));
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
        scheme);
  }

  private static int deltaStar(SeededRandom random, Setup.Inner inner) {
    return switch (inner) {
      case SCRIPTED -> random.oneOf(1, 1, 2, 2, 2, 3, 4);
      case TENDERMINT -> random.oneOf(4, 6, 12, 20);
      case HOTSTUFF -> random.oneOf(10, 24, 36); // a view takes 7 timeslots, and a failed one 12
    };
  }

  /** Any so many, or the lightest if those would hold two thirds. */
  private static List<PartyId> exactly(int count, SeededRandom random, Committee committee) {
    List<PartyId> order = new ArrayList<>(random.shuffled(committee.members().toJavaList()));
    if (3 * order.stream().limit(count).mapToLong(committee::stakeOf).sum()
        >= 2 * committee.totalStake()) {
      order.sort(Comparator.comparingLong(committee::stakeOf));
    }
    return order.stream().limit(count).sorted().toList();
  }

  /** Usually as much stake as fits below the bound. */
  private static List<PartyId> corrupt(SeededRandom random, Committee committee, Fraction bound) {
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

  private static Resilience resilience(SeededRandom random, Setup.Inner inner) {
    Fraction third = Resilience.THIRDS.consistency();
    Fraction drawn = random.chance(0.75) ? third : random.pick(OTHER_RESILIENCES);
    return Resilience.withConsistency(
        inner == Setup.Inner.HOTSTUFF && drawn.compareTo(third) < 0 ? third : drawn);
  }
}

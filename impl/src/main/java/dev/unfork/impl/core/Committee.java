package dev.unfork.impl.core;

import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.collection.SortedMap;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeMap;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A set of parties with their stake. */
public final class Committee {
  private static final String NEEDS_STAKES =
      "a committee needs members, each with a positive stake";

  private final SortedMap<PartyId, Long> stakes;
  private final SortedSet<PartyId> members;
  private final long total;

  private Committee(SortedMap<PartyId, Long> stakes) {
    this.stakes = stakes;
    this.members = stakes.keySet();
    this.total = stakes.values().foldLeft(0L, Math::addExact);
  }

  /** Parties 1 to {@code size}, each with stake 1. */
  public static Committee ofSize(int size) {
    return ofStakes(List.fill(size, 1L));
  }

  /** Parties 1, 2 and so on with these stakes, which must be positive and add up to a long. */
  public static Committee ofStakes(Iterable<Long> stakes) {
    List<Long> all = List.ofAll(stakes);
    if (all.isEmpty()) {
      throw new IllegalArgumentException(NEEDS_STAKES);
    }
    return of(
        TreeMap.ofEntries(
            all.zipWithIndex((stake, index) -> Tuple.of(new PartyId(index + 1), stake))));
  }

  /** Any parties, or none, with these stakes, which must be positive and add up to a long. */
  public static Committee of(SortedMap<PartyId, Long> stakes) {
    if (stakes.values().exists(stake -> stake < 1)) {
      throw new IllegalArgumentException(NEEDS_STAKES);
    }
    try {
      return new Committee(TreeMap.ofEntries(stakes));
    } catch (ArithmeticException overflow) {
      throw new IllegalArgumentException("the stakes add up to more than 2^63 - 1", overflow);
    }
  }

  /** The members, in ascending order. */
  public SortedSet<PartyId> members() {
    return members;
  }

  /** Whether the party is a member. */
  public boolean contains(PartyId party) {
    return stakes.containsKey(party);
  }

  /** The stake of all members. */
  public long totalStake() {
    return total;
  }

  /** The stake of one party; 0 if it is no member. */
  public long stakeOf(PartyId party) {
    return stakes.getOrElse(party, 0L);
  }

  /** The stake of those that are members. It takes a set so that nobody counts twice. */
  public long stakeOf(Set<PartyId> parties) {
    long sum = 0;
    for (PartyId party : parties) {
      sum += stakeOf(party);
    }
    return sum;
  }

  /** Whether the parties hold more than half of the stake. */
  public boolean isMajority(Set<PartyId> parties) {
    long stake = stakeOf(parties);
    return stake > total - stake;
  }

  /** The most members that together hold less than half of the stake. */
  public int largestMinority() {
    return stakes.values().sorted().scanLeft(0L, Long::sum).tail().count(sum -> sum < total - sum);
  }

  /** The committee that remains, which may be empty. */
  public Committee without(Set<PartyId> removed) {
    return new Committee(stakes.removeAll(removed));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Committee committee && stakes.equals(committee.stakes);
  }

  @Override
  public int hashCode() {
    return stakes.hashCode();
  }

  @Override
  public String toString() {
    return members.mkString("{", ", ", "}");
  }
}

package dev.unfork.cometbft.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A height at which commits, or the parents that they name, differ.
 *
 * @param sides the commits that disagree about it, by height
 * @param sharesSigner whether someone has signed on two sides
 */
public record Fork(
    long height, List<Commit> sides, boolean sharesSigner, OptionalLong lastCommonHeight) {
  /** What a commit says of a height: its own, or its parent's. */
  private record Claim(Commit by, boolean isOwn) {
    BlockId block() {
      return isOwn ? by.block() : by.header().parent();
    }

    // A parent is known by its hash. Votes are for the whole id, and so are two commits.
    boolean contradicts(Claim other) {
      return isOwn && other.isOwn
          ? !block().equals(other.block())
          : !block().hash().equals(other.block().hash());
    }
  }

  /**
   * The first among commits in order of height. Anyone can make up keys, so one with a signer on
   * two sides goes before all others.
   */
  static Optional<Fork> among(List<Commit> commits) {
    SortedMap<Long, List<Claim>> claims = new TreeMap<>();
    for (Commit commit : commits) {
      long height = commit.header().height();
      claims.computeIfAbsent(height, at -> new ArrayList<>()).add(new Claim(commit, true));
      if (!commit.header().parent().hash().isEmpty()) {
        claims.computeIfAbsent(height - 1, at -> new ArrayList<>()).add(new Claim(commit, false));
      }
    }
    return first(claims, true).or(() -> first(claims, false));
  }

  /**
   * Whether two commits of this very height differ, and with {@code inOneRound} two of one round.
   */
  public boolean hasRivals(boolean inOneRound) {
    return sides.stream()
        .filter(commit -> commit.header().height() == height)
        .collect(
            Collectors.groupingBy(
                commit -> inOneRound ? commit.round() : 0,
                Collectors.mapping(Commit::block, Collectors.toSet())))
        .values()
        .stream()
        .anyMatch(blocks -> blocks.size() > 1);
  }

  private static Optional<Fork> first(SortedMap<Long, List<Claim>> claims, boolean sharesSigner) {
    BiPredicate<Claim, Claim> opposed =
        (one, other) ->
            one.contradicts(other) && (!sharesSigner || one.by.sharesSignerWith(other.by));
    for (Map.Entry<Long, List<Claim>> at : claims.entrySet()) {
      List<Commit> sides =
          at.getValue().stream()
              .filter(one -> at.getValue().stream().anyMatch(other -> opposed.test(one, other)))
              .map(Claim::by)
              .toList();
      if (!sides.isEmpty()) {
        OptionalLong common = common(claims.headMap(at.getKey()));
        return Optional.of(new Fork(at.getKey(), sides, sharesSigner, common));
      }
    }
    return Optional.empty();
  }

  /** A block that only one file has may be on one side only. */
  private static OptionalLong common(SortedMap<Long, List<Claim>> below) {
    return below.entrySet().stream()
        .filter(at -> hasRepeat(at.getValue()))
        .mapToLong(Map.Entry::getKey)
        .max();
  }

  private static boolean hasRepeat(List<Claim> claims) {
    Stream<String> said = claims.stream().map(claim -> claim.isOwn + claim.block().hash());
    return said.distinct().count() < claims.size();
  }
}

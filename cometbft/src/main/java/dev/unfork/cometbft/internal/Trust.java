package dev.unfork.cometbft.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Which commits are the chain's. Anyone can make up validators, so a commit counts only if more
 * than a third of a set that the chain vouches for has signed it, as for a light client.
 *
 * <p>A hash from the user or a genesis file says where to start. Without one, it is the commits
 * that vouch for one another and cover the most heights.
 */
final class Trust {
  private final List<Commit> commits;
  private final UnverifiedEvidence files;
  private final Set<String> invalid = new HashSet<>();

  /** Takes commits with a quorum, by height. */
  Trust(List<Commit> commits, UnverifiedEvidence files) {
    this.commits = commits;
    this.files = files;
    for (Commit commit : commits) {
      if (files.headers.fault(commit.header()).isPresent()
          || invalid.contains(commit.header().parent().hash())) {
        invalid.add(commit.block().hash());
      }
    }
  }

  /** Whether its validators can be the chain's, for all that the blocks before it show. */
  boolean isValid(Commit commit) {
    return !invalid.contains(commit.block().hash());
  }

  /** Those that count, given these sets of the chain; empty if the sets vouch for none. */
  List<Commit> from(List<ValidatorSet> anchors) {
    return reach(
        commits.stream()
            .filter(commit -> anchors.stream().anyMatch(set -> set.vouchesFor(commit.signers())))
            .toList(),
        this::vouches);
  }

  /** Those that count if nothing is known. */
  List<Commit> byMostHeights() {
    List<List<Commit>> groups = groups();
    long most = groups.stream().mapToLong(Trust::heights).max().orElse(0);
    List<Commit> roots =
        groups.stream().filter(group -> heights(group) == most).map(group -> group.get(0)).toList();
    // A validator with little power can make a set that vouches for the real one, but not the
    // reverse.
    List<List<Commit>> candidates =
        roots.stream()
            .map(root -> reach(List.of(root), this::vouches))
            .filter(reached -> reached.stream().filter(roots::contains).count() == 1)
            .toList();
    return candidates.stream()
        .filter(reached -> Fork.among(reached, files.headers).isPresent())
        .findFirst()
        .orElse(candidates.isEmpty() ? List.of() : candidates.get(0));
  }

  /** The largest groups of valid commits in which each vouches for each, directly or not. */
  private List<List<Commit>> groups() {
    List<List<Commit>> groups = new ArrayList<>();
    Set<Commit> placed = new HashSet<>();
    for (Commit commit : commits) {
      if (isValid(commit) && !placed.contains(commit)) {
        Set<Commit> backers =
            new HashSet<>(reach(List.of(commit), (one, other) -> vouches(other, one)));
        List<Commit> group =
            reach(List.of(commit), this::vouches).stream().filter(backers::contains).toList();
        placed.addAll(group);
        groups.add(group);
      }
    }
    return groups;
  }

  private static long heights(List<Commit> group) {
    return group.stream().mapToLong(Commit::height).distinct().count();
  }

  private boolean vouches(Commit known, Commit other) {
    Optional<ValidatorSet> next =
        other.isChildOf(known)
            ? files.sets.of(known.header().hash(Header.NEXT_VALIDATORS))
            : Optional.empty();
    return isValid(known)
        && (known.isChildOf(other) || next.orElse(known.set()).vouchesFor(other.signers()));
  }

  private List<Commit> reach(List<Commit> starts, BiPredicate<Commit, Commit> leadsTo) {
    Set<Commit> unreached = new HashSet<>(commits);
    starts.forEach(unreached::remove);
    Deque<Commit> open = new ArrayDeque<>(starts);
    while (!open.isEmpty() && !unreached.isEmpty()) {
      Commit from = open.remove();
      List<Commit> next = unreached.stream().filter(other -> leadsTo.test(from, other)).toList();
      next.forEach(unreached::remove);
      open.addAll(next);
    }
    return commits.stream().filter(commit -> !unreached.contains(commit)).toList();
  }
}

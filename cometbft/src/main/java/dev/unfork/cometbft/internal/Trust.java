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
 * <p>A hash from the user says where to start. Without one, it is the largest group of blocks that
 * vouch for one another. A genesis file is not signed, so it counts only as one more block.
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

  /**
   * The commits that count.
   *
   * @param root those from which the trust in the others comes
   */
  record Counted(List<Commit> root, List<Commit> all) {}

  /** Given these sets of the chain. */
  Counted from(List<ValidatorSet> anchors) {
    List<Commit> vouched =
        commits.stream().filter(commit -> isVouchedFor(commit, anchors)).toList();
    return new Counted(
        vouched.stream().filter(commit -> anchors.contains(commit.set())).toList(),
        reach(vouched, this::vouches));
  }

  /** Given only the sets of the genesis files. */
  Counted ofLargestGroup(List<ValidatorSet> geneses) {
    List<List<Commit>> groups = groups();
    long most = groups.stream().mapToLong(group -> size(group, geneses)).max().orElse(0);
    List<List<Commit>> largest =
        groups.stream().filter(group -> size(group, geneses) == most).toList();
    // Of equal groups, one that vouches for another may be made up, and so may one that has forked.
    List<Counted> candidates =
        largest.stream()
            .map(group -> new Counted(group, reach(group, this::vouches)))
            .filter(
                counted ->
                    largest.stream().filter(group -> counted.all.contains(group.get(0))).count()
                        == 1)
            .toList();
    return candidates.stream()
        .filter(counted -> Fork.among(counted.all, files.headers).isEmpty())
        .findFirst()
        .orElse(candidates.isEmpty() ? new Counted(List.of(), List.of()) : candidates.get(0));
  }

  private static boolean isVouchedFor(Commit commit, List<ValidatorSet> sets) {
    return sets.stream().anyMatch(set -> set.vouchesFor(commit.signers()));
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

  private static long size(List<Commit> group, List<ValidatorSet> geneses) {
    return group.stream().map(Commit::block).distinct().count()
        + (group.stream().anyMatch(commit -> isVouchedFor(commit, geneses)) ? 1 : 0);
  }

  /** Old keys cannot vouch for a block against the set that its own parent names. */
  private boolean vouches(Commit known, Commit other) {
    Optional<ValidatorSet> named =
        files
            .headers
            .of(other.header().parent().hash())
            .flatMap(parent -> files.sets.of(parent.hash(Header.NEXT_VALIDATORS)));
    boolean fitsParent = named.stream().allMatch(set -> set.vouchesFor(other.signers()));
    return isValid(known)
        && (known.isChildOf(other)
            || fitsParent
                && (named.isPresent() && other.isChildOf(known)
                    || known.set().vouchesFor(other.signers())));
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

package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Notes what keeps an analysis from saying more, and the requests that would fetch it. */
final class Gaps {
  private final ForkAnalysis analysis;
  private final UnverifiedEvidence files;
  private final Problems problems;
  private final SortedMap<Long, Map<String, Commit>> proven;

  Gaps(ForkAnalysis analysis) {
    this.analysis = analysis;
    this.files = analysis.files;
    this.problems = analysis.problems();
    this.proven = Fork.blocks(analysis.commits(), analysis.files.headers);
  }

  void note() {
    files.chains.forEach(
        (chain, place) -> {
          if (!chain.equals(analysis.chain())) {
            problems.add(
                Problems.Weight.MISTAKE,
                Text.format(
                    "%s: this is of the chain %s, and others of %s; give the files of one",
                    place, Entry.quoted(chain), Entry.quoted(analysis.chain())));
          }
        });
    ofCommits();
    ofUnsigned();
    analysis.fork().ifPresentOrElse(this::ofFork, this::ofNoFork);
  }

  private boolean isProven(long height, String hash) {
    return proven.getOrDefault(height, Map.of()).containsKey(hash);
  }

  private void ofCommits() {
    for (UnverifiedCommit commit : analysis.verified.unchecked()) {
      if (!isProven(commit.height(), commit.block().hash())) {
        problems.add(
            Problems.Weight.MISTAKE,
            Text.format(
                "%s: no validators among the files have the hash in the header of height %s; fetch %s from the same node",
                commit.place(),
                commit.height(),
                problems.request(ValidatorSets.request(commit.height()))));
      }
    }
    for (Commit commit : analysis.verified.commits()) {
      if (!commit.hasQuorum()) {
        problems.add(
            isProven(commit.height(), commit.block().hash())
                ? Problems.Weight.NOTE
                : Problems.Weight.DOUBT,
            Text.format(
                "%s: the commit is short of its quorum: power %,d of %,d signed the block, and it takes %,d%s",
                commit.place(),
                commit.power(),
                commit.set().power(),
                commit.set().quorum(),
                commit.rejected().isEmpty() ? "" : "; " + commit.rejected().get(0)));
      }
    }
    for (Commit commit : analysis.untrusted()) {
      Optional<String> fault = files.headers.fault(commit.header());
      problems.add(
          Problems.Weight.DOUBT,
          Text.format(
              "%s: the block of height %s is untrusted: its signers hold no more than a third of any set that the chain vouches for%s",
              commit.place(),
              commit.height(),
              fault
                  .map(why -> ", and " + why)
                  .orElse(
                      "; if its validators are the chain's, add --trust " + commit.set().hash())));
      if (fault.isEmpty() && commit.height() > 1) {
        fetchCommit(commit.height() - 1);
      }
    }
  }

  /** A header with no commit proves nothing, and neither does a commit with no header. */
  private void ofUnsigned() {
    SortedMap<Long, Set<String>> named = new TreeMap<>();
    BiConsumer<Long, String> name =
        (height, hash) -> {
          if (!hash.isEmpty()) {
            named.computeIfAbsent(height, at -> new HashSet<>()).add(hash);
          }
        };
    files.headers.forEach(
        analysis.chain(),
        (hash, header) -> {
          name.accept(header.height(), hash);
          name.accept(header.height() - 1, header.parent().hash());
        });
    files.commits.stream()
        .filter(commit -> files.headers.of(commit.block().hash()).isEmpty())
        .forEach(commit -> name.accept(commit.height(), commit.block().hash()));
    long below = analysis.fork().map(Fork::height).orElse(Long.MAX_VALUE);
    analysis.untrusted().forEach(commit -> named.remove(commit.height()));
    for (Map.Entry<Long, Set<String>> at : named.entrySet()) {
      if (at.getKey() < below && at.getValue().size() > 1) {
        problems.add(
            Problems.Weight.DOUBT,
            "the files name different blocks at height "
                + at.getKey()
                + ", but do not have a commit for each; fetch "
                + fetchCommit(at.getKey())
                + " from each node");
        return;
      }
    }
    if (analysis.commits().isEmpty() && !named.isEmpty()) {
      fetchCommit(named.lastKey());
    }
  }

  private void ofFork(Fork fork) {
    if (fork.kind() == Fork.Kind.RIVAL_BLOCKS
        && fork.atHeight().stream().map(Commit::block).distinct().count() < 2) {
      fetchCommit(fork.height());
    } else if (fork.kind() == Fork.Kind.TIME_BACKWARDS) {
      problems.request("/commit?height=" + fork.height());
    } else if (fork.height() > 1
        && (fork.lastCommonHeight().isEmpty() || analysis.setsAtFork().size() > 1)) {
      fetchCommit(fork.height() - 1);
    }
    Set<String> guilty = analysis.guiltyAddresses();
    if (fork.isAcrossRounds()
        && analysis.voting().isEmpty()
        && analysis.setsAtFork().stream().noneMatch(set -> set.vouchesFor(guilty))) {
      problems.request("/dump_consensus_state");
    }
  }

  private void ofNoFork() {
    List<Commit> commits = analysis.commits();
    if (commits.size() > 1 && !analysis.hasCompared()) {
      problems.add(
          Problems.Weight.DOUBT,
          "no two commits are of the same or of neighbouring heights, so none could be compared; fetch "
              + fetchCommit(commits.get(0).height())
              + " from each node");
    }
    analysis
        .voting()
        .filter(voting -> voting.decided().size() > 1)
        .ifPresent(
            voting ->
                problems.add(
                    Problems.Weight.DOUBT,
                    "the nodes report quorums of precommits for different blocks at height "
                        + voting.height()
                        + "; fetch "
                        + fetchCommit(voting.height())
                        + " from each node"));
    long stuck = files.roundStates.stream().mapToLong(RoundState::height).max().orElse(0);
    if (stuck > 0 && analysis.voting().isEmpty()) {
      problems.add(
          commits.isEmpty() ? Problems.Weight.DOUBT : Problems.Weight.NOTE,
          "no validators among the files fit the consensus state of height "
              + stuck
              + "; fetch "
              + problems.request(ValidatorSets.request(stuck)));
    } else if (stuck > 1 && commits.isEmpty()) {
      fetchCommit(stuck - 1);
    }
  }

  private String fetchCommit(long height) {
    String request = problems.request("/commit?height=" + height);
    problems.request(ValidatorSets.request(height));
    return request;
  }
}

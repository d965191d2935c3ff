package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Resilience;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What some commits prove.
 *
 * @param commits those with a quorum, by height
 * @param lesser those without, or by strangers; their good signatures still bind their signers
 * @param problems what kept some files from counting
 * @param skipped the files in folders that are not JSON
 */
public record ForkAnalysis(
    List<Commit> commits,
    List<Commit> lesser,
    List<String> problems,
    List<String> skipped,
    Optional<Fork> fork) {
  private record Slot(long height, long round, String signer) {}

  /** Verifies everything. A problem is a {@link BadInput}, unless the rest proves a fork. */
  public static ForkAnalysis of(UnverifiedEvidence unverified) {
    List<Commit> checked = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Entry signed : unverified.signedHeaders()) {
      try {
        checked.add(Commit.verify(signed, unverified));
      } catch (BadInput problem) {
        problems.add(String.valueOf(problem.getMessage()));
      }
    }
    checked.sort(
        Comparator.<Commit>comparingLong(commit -> commit.header().height())
            .thenComparingLong(Commit::round)
            .thenComparing(commit -> commit.block().hash()));
    List<Commit> quorate = checked.stream().filter(Commit::hasQuorum).toList();
    List<Commit> commits = new ArrayList<>();
    List<Commit> lesser = new ArrayList<>();
    for (Commit commit : checked) {
      Optional<Commit> contradicting =
          quorate.stream().filter(parent -> namesOtherValidators(parent, commit)).findFirst();
      if (!commit.hasQuorum()) {
        problems.add(shortfall(commit));
      } else if (contradicting.isPresent()) {
        problems.add(
            commit.source().place()
                + ": its validators are not those that the block before it names");
      }
      // A made-up set proves nothing, unless the chain's own validators have signed with it.
      boolean counts =
          commit.hasQuorum()
              && contradicting.stream()
                  .allMatch(parent -> parent.set().powerOf(commit.signersOf(commit.block())) > 0);
      (counts ? commits : lesser).add(commit);
    }
    ForkAnalysis analysis =
        new ForkAnalysis(commits, lesser, problems, unverified.skipped(), Fork.among(commits));
    unverified
        .gaps()
        .filter(gap -> problems.stream().noneMatch(problem -> problem.endsWith(gap)))
        .forEach(problems::add);
    if (analysis.forkHeight().isEmpty() && (!problems.isEmpty() || checked.isEmpty())) {
      throw new BadInput(
          problems.isEmpty()
              ? "there is no commit among the files; fetch /commit?height=H too"
              : problems.get(0));
    }
    return analysis;
  }

  /** The height of the fork, if there is one. */
  public OptionalLong forkHeight() {
    return fork.stream().mapToLong(Fork::height).findFirst();
  }

  /** Whether any two commits are of the same height, or of neighbouring ones. */
  public boolean hasCompared() {
    return IntStream.range(1, commits.size())
        .anyMatch(
            k -> commits.get(k).header().height() - commits.get(k - 1).header().height() <= 1);
  }

  /** The addresses of those who signed two precommits in one round. */
  public SortedSet<String> guilty() {
    Map<Slot, Set<BlockId>> signed = new HashMap<>();
    SortedSet<String> guilty = new TreeSet<>();
    for (Commit commit : all()) {
      for (Map.Entry<String, Set<BlockId>> vote : commit.votes().entrySet()) {
        Slot slot = new Slot(commit.header().height(), commit.round(), vote.getKey());
        Set<BlockId> both = signed.computeIfAbsent(slot, first -> new HashSet<>());
        both.addAll(vote.getValue());
        if (both.size() > 1) {
          guilty.add(slot.signer);
        }
      }
    }
    return guilty;
  }

  /**
   * The validator sets on both sides of the fork; of several, only one that the block before names.
   * After those, the first set of anyone guilty who is in none of them.
   */
  public List<ValidatorSet> setsAtFork() {
    List<Commit> sides = fork.map(Fork::sides).orElse(List.of());
    List<Commit> first =
        sides.stream()
            .filter(commit -> commit.header().height() == sides.get(0).header().height())
            .toList();
    List<Commit> named =
        first.stream()
            .filter(
                commit ->
                    commits.stream().noneMatch(parent -> namesOtherValidators(parent, commit)))
            .toList();
    List<ValidatorSet> sets =
        new ArrayList<>(
            (named.isEmpty() ? first : named).stream().map(Commit::set).distinct().toList());
    Set<String> unplaced = guilty();
    sets.forEach(set -> unplaced.removeAll(set.addresses()));
    for (Commit commit : commits) {
      if (fork.isPresent() && commit.set().powerOf(unplaced) > 0) {
        sets.add(commit.set());
        unplaced.removeAll(commit.set().addresses());
      }
    }
    return sets;
  }

  /** A file from which the same follows. */
  public String evidence() {
    ObjectNode file =
        JsonNodeFactory.instance.objectNode().put("format", UnverifiedEvidence.EVIDENCE_FORMAT);
    ArrayNode blocks = file.putArray(UnverifiedEvidence.EVIDENCE);
    for (Commit commit : all()) {
      ObjectNode block = blocks.addObject().set("signed_header", commit.source().json());
      ArrayNode validators = block.putObject("validator_set").putArray("validators");
      commit.set().validators().forEach(validator -> validators.add(validator.json()));
    }
    return file + "\n";
  }

  private List<Commit> all() {
    return Stream.concat(commits.stream(), lesser.stream()).toList();
  }

  private static boolean namesOtherValidators(Commit parent, Commit child) {
    return parent.block().hash().equals(child.header().parent().hash())
        && !parent.header().hash(Header.NEXT_VALIDATORS).equals(child.set().hash());
  }

  private static String shortfall(Commit commit) {
    return Text.format(
        "%s: the commit is short of its quorum: power %,d of %,d signed the block, and it takes %,d%s",
        commit.source().place(),
        commit.power(),
        commit.set().power(),
        Resilience.THIRDS.quorum(commit.set().power()),
        commit.rejected().isEmpty() ? "" : "; " + commit.rejected().get(0));
  }
}

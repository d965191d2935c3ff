package dev.unfork.properties.internal.cometbft;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Resilience;
import dev.unfork.models.internal.BadInput;
import dev.unfork.properties.internal.lockstep.Wire;
import dev.unfork.properties.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What some commits prove.
 *
 * @param commits those with a quorum, by height
 * @param lesser those without; their good signatures still bind their signers
 * @param problems what kept some files from counting
 * @param skipped the files in folders that are not JSON
 */
public record Inquest(
    List<Commit> commits, List<Commit> lesser, List<String> problems, List<String> skipped) {
  private record Slot(long height, long round, String signer) {}

  /** Verifies everything. A problem is a {@link BadInput}, unless the rest proves a fork. */
  public static Inquest of(Exhibits exhibits) {
    List<Commit> checked = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Entry signed : exhibits.signedHeaders()) {
      try {
        checked.add(Commit.verify(signed, exhibits));
      } catch (BadInput problem) {
        problems.add(String.valueOf(problem.getMessage()));
      }
    }
    checked.sort(
        Comparator.<Commit>comparingLong(commit -> commit.header().height())
            .thenComparingLong(Commit::round)
            .thenComparing(commit -> commit.block().hash()));
    Inquest inquest =
        new Inquest(
            checked.stream().filter(Commit::hasQuorum).toList(),
            checked.stream().filter(commit -> !commit.hasQuorum()).toList(),
            problems,
            exhibits.skipped());
    inquest.lesser.forEach(commit -> problems.add(shortfall(commit)));
    inquest.commits.stream()
        .filter(
            commit ->
                inquest.namedSets(commit.header().height()).stream()
                    .anyMatch(hash -> !hash.equals(commit.set().hash())))
        .forEach(
            commit ->
                problems.add(
                    commit.source().place()
                        + ": its validators are not those that the block before it names"));
    exhibits
        .gaps()
        .filter(gap -> problems.stream().noneMatch(problem -> problem.endsWith(gap)))
        .forEach(problems::add);
    if (inquest.forkHeight().isEmpty() && (!problems.isEmpty() || checked.isEmpty())) {
      throw new BadInput(
          problems.isEmpty()
              ? "there is no commit among the files; fetch /commit?height=H too"
              : problems.get(0));
    }
    return inquest;
  }

  /** The first height at which the commits, or the parents that they name, differ. */
  public OptionalLong forkHeight() {
    return blocks().entrySet().stream()
        .filter(height -> height.getValue().size() > 1)
        .mapToLong(Map.Entry::getKey)
        .findFirst();
  }

  /** The last height below the fork of which the files say anything. */
  public OptionalLong lastCommonHeight() {
    long fork = forkHeight().orElse(Long.MAX_VALUE);
    return blocks().keySet().stream()
        .mapToLong(height -> height)
        .filter(height -> height < fork)
        .max();
  }

  /**
   * Whether two commits for different blocks are of one height, and with {@code inOneRound} of one
   * round.
   */
  public boolean hasRivals(boolean inOneRound) {
    return commits.stream()
        .collect(
            Collectors.groupingBy(
                commit -> new Slot(commit.header().height(), inOneRound ? commit.round() : 0, ""),
                Collectors.mapping(commit -> commit.block().hash(), Collectors.toSet())))
        .values()
        .stream()
        .anyMatch(hashes -> hashes.size() > 1);
  }

  /** The addresses of those who signed two precommits in one round. */
  public SortedSet<String> guilty() {
    Map<Slot, Set<BlockId>> signed = new HashMap<>();
    SortedSet<String> guilty = new TreeSet<>();
    for (Commit commit : all()) {
      commit
          .votes()
          .forEach(
              (signer, ids) -> {
                Set<BlockId> both =
                    signed.computeIfAbsent(
                        new Slot(commit.header().height(), commit.round(), signer),
                        slot -> new HashSet<>());
                both.addAll(ids);
                if (both.size() > 1) {
                  guilty.add(signer);
                }
              });
    }
    return guilty;
  }

  /**
   * The validator sets at the first commits from the fork on; of several, only one that the block
   * before names.
   */
  public List<ValidatorSet> setsAtFork() {
    long fork = forkHeight().orElse(Long.MAX_VALUE);
    long height =
        commits.stream()
            .mapToLong(commit -> commit.header().height())
            .filter(at -> at >= fork)
            .min()
            .orElse(fork);
    List<ValidatorSet> sets =
        commits.stream()
            .filter(commit -> commit.header().height() == height)
            .map(Commit::set)
            .distinct()
            .toList();
    List<ValidatorSet> named =
        sets.stream().filter(set -> namedSets(height).contains(set.hash())).toList();
    return named.isEmpty() ? sets : named;
  }

  /** A file from which the same follows. */
  public String evidence() {
    ObjectNode file = Wire.object().put("format", Exhibits.EVIDENCE_FORMAT);
    ArrayNode blocks = file.putArray(Exhibits.EVIDENCE);
    for (Commit commit : all()) {
      blocks
          .addObject()
          .<ObjectNode>set("signed_header", commit.source().json())
          .putObject("validator_set")
          .set(
              "validators",
              Wire.array(commit.set().validators().stream().map(Validator::json).toList()));
    }
    return file + "\n";
  }

  private List<Commit> all() {
    return Stream.concat(commits.stream(), lesser.stream()).toList();
  }

  private SortedMap<Long, Set<String>> blocks() {
    SortedMap<Long, Set<String>> blocks = new TreeMap<>();
    for (Commit commit : commits) {
      Header header = commit.header();
      blocks.computeIfAbsent(header.height(), height -> new HashSet<>()).add(commit.block().hash());
      if (!header.parent().hash().isEmpty()) {
        blocks
            .computeIfAbsent(header.height() - 1, height -> new HashSet<>())
            .add(header.parent().hash());
      }
    }
    return blocks;
  }

  private Set<String> namedSets(long height) {
    return commits.stream()
        .filter(commit -> commit.header().height() == height - 1)
        .map(commit -> commit.header().hash(Header.NEXT_VALIDATORS))
        .collect(Collectors.toSet());
  }

  private static String shortfall(Commit commit) {
    return String.format(
        Locale.ROOT,
        "%s: the commit is short of its quorum: power %,d of %,d signed the block, and it takes %,d%s",
        commit.source().place(),
        commit.power(),
        commit.set().power(),
        Resilience.THIRDS.quorum(commit.set().power()),
        commit.rejected().isEmpty() ? "" : "; " + commit.rejected().get(0));
  }
}

package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** What the files prove about one chain. */
public final class ForkAnalysis {
  private static final int MOST_CHAINS = 5;

  final UnverifiedEvidence files;
  final VerifiedVotes verified;

  private final String chain;
  private final Problems problems;
  private final Trust trust;
  private final List<Commit> commits;
  private final List<Commit> root;
  private final List<Commit> untrusted;
  private final boolean isAnchored;
  private final Optional<Fork> fork;
  private final List<Offence> offences;

  private ForkAnalysis(UnverifiedEvidence files, String chain, List<String> trustedHashes) {
    Problems found = files.problems.copy();
    VerifiedVotes votes = VerifiedVotes.of(files, chain, found);
    List<Commit> quorate = votes.commits().stream().filter(Commit::hasQuorum).toList();
    Trust rule = new Trust(quorate, files);
    Trust.Counted trusted =
        trustedHashes.isEmpty()
            ? rule.ofLargestGroup(files.genesisSets(chain))
            : rule.from(anchors(files, trustedHashes));
    List<Commit> counted = trusted.all();
    Set<Commit> countedSet = new HashSet<>(counted);
    this.files = files;
    this.chain = chain;
    this.problems = found;
    this.verified = votes;
    this.trust = rule;
    this.commits = counted;
    this.untrusted = quorate.stream().filter(commit -> !countedSet.contains(commit)).toList();
    this.root = trusted.root();
    this.isAnchored = !trustedHashes.isEmpty();
    this.fork = Fork.among(counted, files.headers);
    this.offences = new Offences(files.headers, counted, trustedHashes).among(votes.all());
  }

  /**
   * Verifies everything. Of several chains it takes the one with the most commits.
   *
   * @param trustedHashes of blocks or validator sets that the user knows to be the chain's
   * @throws BadInput if the files are refused, which they never are if they prove a fork
   */
  public static ForkAnalysis of(UnverifiedEvidence files, List<String> trustedHashes) {
    for (String hash : trustedHashes) {
      if (files.headers.of(hash).isEmpty() && files.sets.of(hash).isEmpty()) {
        throw new BadInput(
            "--trust: no block or validator set among the files has the hash "
                + Entry.quoted(hash));
      }
    }
    List<ForkAnalysis> all = new ArrayList<>();
    files.chains.keySet().stream()
        .sorted(Comparator.comparingLong(chain -> -files.headers.count(chain)))
        .limit(MOST_CHAINS)
        .forEach(chain -> all.add(new ForkAnalysis(files, chain, trustedHashes)));
    ForkAnalysis chosen =
        all.stream()
            .max(
                Comparator.<ForkAnalysis>comparingInt(each -> each.commits.size())
                    .thenComparing(each -> each.fork.isEmpty()))
            .orElseGet(() -> new ForkAnalysis(files, "", trustedHashes));
    new Gaps(chosen).note();
    if (chosen.fork.isEmpty()) {
      chosen.refuseIfBad();
    }
    return chosen;
  }

  private static List<ValidatorSet> anchors(UnverifiedEvidence files, List<String> hashes) {
    List<String> named = new ArrayList<>(hashes);
    hashes.forEach(
        hash ->
            files
                .headers
                .of(hash)
                .ifPresent(
                    header ->
                        named.addAll(
                            List.of(
                                header.hash(Header.VALIDATORS),
                                header.hash(Header.NEXT_VALIDATORS)))));
    return named.stream().flatMap(hash -> files.sets.of(hash).stream()).toList();
  }

  private void refuseIfBad() {
    Optional<String> cause = problems.first(Problems.Weight.MISTAKE);
    if (cause.isEmpty()
        && commits.isEmpty()
        && untrusted.isEmpty()
        && offences.isEmpty()
        && voting().isEmpty()) {
      cause =
          Optional.of(
              problems
                  .first(Problems.Weight.DOUBT)
                  .orElse(
                      "there is no commit among the files; fetch "
                          + problems.requests().stream().findFirst().orElse("/commit?height=H")));
    }
    if (cause.isPresent()) {
      throw new BadInput(cause.get());
    }
  }

  /** Its id, which is empty if no file names it. */
  public String chain() {
    return chain;
  }

  /** Those that count, by height. */
  public List<Commit> commits() {
    return commits;
  }

  /** Those with a quorum of validators for whom the chain does not vouch. */
  public List<Commit> untrusted() {
    return untrusted;
  }

  /** Whether the user has said who the chain's validators are. */
  public boolean isAnchored() {
    return isAnchored;
  }

  public Optional<Fork> fork() {
    return fork;
  }

  public Problems problems() {
    return problems;
  }

  /** Why the files, which prove no fork, may hide one. */
  public Optional<String> doubt() {
    return problems
        .first(Problems.Weight.DOUBT)
        .or(
            () ->
                commits.isEmpty() ? Optional.of("no commit could be verified") : Optional.empty());
  }

  /** Whether any two commits are, or have known ancestors, at the same height. */
  public boolean hasCompared() {
    Set<Long> heights = new HashSet<>();
    for (Commit commit : commits) {
      Set<Long> own =
          new HashSet<>(files.headers.ancestry(commit.height(), commit.block().hash()).keySet());
      if (!Collections.disjoint(heights, own)) {
        return true;
      }
      heights.addAll(own);
    }
    return false;
  }

  /** The guilty, as members of the first of the chain's sets that has them. */
  public Map<Validator, Offence> guilty() {
    Map<String, Offence> unplaced = new HashMap<>();
    offences.forEach(offence -> unplaced.put(offence.signer(), offence));
    List<ValidatorSet> sets = new ArrayList<>(setsAtFork());
    commits.stream().filter(trust::isValid).forEach(commit -> sets.add(commit.set()));
    Map<Validator, Offence> guilty = new LinkedHashMap<>();
    for (ValidatorSet set : sets.isEmpty() ? files.sets.current() : sets) {
      for (Validator validator : set.validators()) {
        Optional.ofNullable(unplaced.remove(validator.address()))
            .ifPresent(offence -> guilty.put(validator, offence));
      }
    }
    return guilty;
  }

  /** Their addresses. */
  public SortedSet<String> guiltyAddresses() {
    SortedSet<String> addresses = new TreeSet<>();
    guilty().keySet().forEach(validator -> addresses.add(validator.address()));
    return addresses;
  }

  /** The sets that may be the chain's at the fork. */
  public List<ValidatorSet> setsAtFork() {
    List<Commit> valid =
        fork.map(Fork::sides).orElse(List.of()).stream().filter(trust::isValid).toList();
    List<Commit> ofRoot = valid.stream().filter(root::contains).toList();
    List<Commit> sides =
        !ofRoot.isEmpty()
            ? ofRoot
            : valid.isEmpty() && fork.isPresent()
                ? commits.stream().filter(trust::isValid).limit(1).toList()
                : valid;
    return sides.stream()
        .filter(side -> side.height() == sides.get(0).height())
        .map(Commit::set)
        .distinct()
        .toList();
  }

  /** The votes at the height of the fork, or else at the highest that a node is working on. */
  public Optional<Voting> voting() {
    long height =
        fork.map(Fork::height)
            .orElse(files.roundStates.stream().mapToLong(RoundState::height).max().orElse(0));
    List<RoundState> nodes =
        files.roundStates.stream().filter(node -> node.height() == height).toList();
    List<ValidatorSet> sets = new ArrayList<>(setsAtFork());
    commits.stream()
        .filter(commit -> commit.height() == height - 1)
        .forEach(
            commit ->
                files.sets.of(commit.header().hash(Header.NEXT_VALIDATORS)).ifPresent(sets::add));
    Optional.ofNullable(files.setsInUse.get(height)).ifPresent(sets::add);
    sets.addAll(files.sets.current());
    return sets.stream()
        .filter(set -> nodes.stream().anyMatch(node -> node.fits(set)))
        .findFirst()
        .map(
            set ->
                new Voting(
                    height,
                    set,
                    nodes.stream().filter(node -> node.fits(set)).toList(),
                    verified.all()));
  }

  /** Those against whom there is only the nodes' word, or the lack of a justification. */
  public List<Voting.Suspect> suspects() {
    Set<String> proven = guiltyAddresses();
    return voting().map(Voting::suspects).orElse(List.of()).stream()
        .filter(suspect -> !proven.contains(suspect.address()))
        .toList();
  }

  boolean isValid(Commit commit) {
    return trust.isValid(commit);
  }
}

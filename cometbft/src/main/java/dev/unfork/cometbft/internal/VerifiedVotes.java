package dev.unfork.cometbft.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * All signatures of one chain that verify.
 *
 * @param commits those whose header and validators are among the files, by height
 * @param loose the other votes
 * @param unchecked the commits whose header is there, but not its validators
 */
record VerifiedVotes(List<Commit> commits, List<Vote> loose, List<UnverifiedCommit> unchecked) {
  private record Slot(long height, long round, BlockId block) {}

  static VerifiedVotes of(UnverifiedEvidence files, String chain, Problems problems) {
    Signatures signatures = new Signatures(chain, files.sets.keys());
    List<String> everyone = new ArrayList<>(files.sets.keys().keySet());
    Map<Slot, List<UnverifiedCommit>> bySlot = new LinkedHashMap<>();
    files.commits.forEach(
        commit ->
            bySlot
                .computeIfAbsent(
                    new Slot(commit.height(), commit.round(), commit.block()),
                    slot -> new ArrayList<>())
                .add(commit));
    List<Supplier<Commit>> checks = new ArrayList<>();
    List<Vote> loose = new ArrayList<>();
    List<UnverifiedCommit> unchecked = new ArrayList<>();
    for (List<UnverifiedCommit> copies : bySlot.values()) {
      UnverifiedCommit first = copies.get(0);
      Optional<Header> header =
          files.headers.of(first.block().hash()).filter(known -> known.height() == first.height());
      Optional<ValidatorSet> set =
          header.flatMap(known -> files.sets.of(known.hash(Header.VALIDATORS)));
      if (header.isPresent() && !header.get().chain().equals(chain)) {
        continue;
      } else if (header.isPresent() && set.isPresent()) {
        checks.add(() -> verify(copies, header.orElseThrow(), set.orElseThrow(), signatures));
        continue;
      }
      header.ifPresent(known -> unchecked.add(first));
      // Its signers may be known all the same, and what they signed binds them.
      copies.forEach(
          copy ->
              loose.addAll(
                  signatures.check(copy.place(), copy.votes(), copy.block(), List.of()).votes()));
    }
    for (UnverifiedEvidence.LooseVote given : files.votes) {
      Vote vote = given.vote();
      List<Vote> good =
          signatures.check(given.place(), List.of(vote), vote.block(), everyone).votes();
      loose.addAll(good);
      if (good.isEmpty()) {
        String requests =
            problems.request(ValidatorSets.request(vote.height()))
                + " and "
                + problems.request("/commit?height=" + vote.height());
        problems.add(
            Problems.Weight.DOUBT,
            given.place()
                + ": a vote verifies under no key and chain id among the files; fetch "
                + requests);
      }
    }
    List<Commit> commits = new ArrayList<>(checks.parallelStream().map(Supplier::get).toList());
    commits.sort(
        Comparator.comparingLong(Commit::height)
            .thenComparingLong(Commit::round)
            .thenComparing(commit -> commit.block().hash()));
    return new VerifiedVotes(commits, loose, unchecked);
  }

  /** Copies may have different signatures, and a bad one spoils no other. */
  private static Commit verify(
      List<UnverifiedCommit> copies, Header header, ValidatorSet set, Signatures signatures) {
    List<String> members = set.validators().stream().map(Validator::address).toList();
    Set<Vote> votes = new LinkedHashSet<>();
    Set<String> rejected = new LinkedHashSet<>();
    for (UnverifiedCommit copy : copies) {
      Signatures.Checked checked =
          signatures.check(
              copy.place(),
              copy.votes().stream().filter(vote -> !votes.contains(vote)).toList(),
              copy.block(),
              members);
      votes.addAll(checked.votes());
      rejected.addAll(copy.rejected());
      rejected.addAll(checked.rejected());
    }
    return new Commit(copies.get(0), header, set, List.copyOf(votes), List.copyOf(rejected));
  }

  List<Vote> all() {
    return Stream.concat(
            commits.stream().flatMap(commit -> commit.votes().stream()), loose.stream())
        .toList();
  }
}

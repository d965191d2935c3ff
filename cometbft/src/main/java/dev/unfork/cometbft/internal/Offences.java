package dev.unfork.cometbft.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds each validator's first offence, from its own signatures and the headers that they name. */
final class Offences {
  private record Slot(Vote.Type type, long height, long round) {}

  private final Headers headers;
  private final Set<String> settled;
  private final Map<Long, Header> trusted = new HashMap<>();

  /**
   * Prepares the search.
   *
   * @param commits those of the chain
   * @param trustedHashes of blocks that the user says are the chain's
   */
  Offences(Headers headers, List<Commit> commits, List<String> trustedHashes) {
    long disputed = Fork.rivals(commits, headers).map(Fork::height).orElse(Long.MAX_VALUE);
    this.headers = headers;
    // These have a quorum and no rival, so their signers went on from them.
    this.settled =
        commits.stream()
            .filter(commit -> commit.height() < disputed)
            .map(commit -> commit.block().hash())
            .collect(Collectors.toSet());
    for (String hash : trustedHashes) {
      for (String block :
          headers.ancestry(headers.of(hash).map(Header::height).orElse(0L), hash).values()) {
        Optional<Header> header = headers.of(block);
        if (header.isPresent()) {
          trusted.put(header.get().height(), header.get());
        }
      }
    }
  }

  /** By address. */
  List<Offence> among(List<Vote> votes) {
    SortedMap<String, List<Vote>> bySigner = new TreeMap<>();
    votes.forEach(
        vote -> bySigner.computeIfAbsent(vote.signer(), signer -> new ArrayList<>()).add(vote));
    return bySigner.values().stream()
        .flatMap(own -> doubleVote(own).or(() -> ofHeaders(own)).stream())
        .toList();
  }

  private static Optional<Offence> doubleVote(List<Vote> own) {
    Map<Slot, Vote> cast = new HashMap<>();
    for (Vote vote : own) {
      Vote first =
          cast.computeIfAbsent(new Slot(vote.type(), vote.height(), vote.round()), slot -> vote);
      if (!first.block().equals(vote.block())) {
        return Optional.of(
            new Offence(
                Offence.Kind.DOUBLE_VOTE,
                "two " + vote.type() + "s in one round",
                List.of(first, vote)));
      }
    }
    return Optional.empty();
  }

  /**
   * A correct validator votes only for a block that is valid after the one block that it has
   * committed before.
   */
  private Optional<Offence> ofHeaders(List<Vote> own) {
    List<Vote> known =
        own.stream()
            .filter(vote -> headers.of(vote.block().hash()).isPresent())
            .sorted(Comparator.comparingLong(Vote::height))
            .toList();
    Map<Long, Vote> byHeight = new HashMap<>();
    Optional<Vote> latest = Optional.empty();
    for (Vote vote : known) {
      Header header = headerOf(vote);
      Vote first = byHeight.computeIfAbsent(vote.height(), height -> vote);
      Optional<String> fault = headers.fault(header).or(() -> againstTrusted(header));
      if (fault.isPresent()) {
        return Optional.of(
            new Offence(
                Offence.Kind.INVALID_HEADER,
                "a vote for an invalid header: " + fault.get(),
                first.block().equals(vote.block()) ? List.of(vote) : List.of(first, vote)));
      } else if (!headerOf(first).state().equals(header.state())) {
        return Optional.of(
            new Offence(
                Offence.Kind.INCOMPATIBLE_HEADERS,
                "votes for two headers that no one state leads to",
                List.of(first, vote)));
      } else if (latest.isPresent() && isBackwards(headerOf(latest.get()), header)) {
        return Optional.of(
            new Offence(
                Offence.Kind.TIME_BACKWARDS,
                "a vote for a higher block that is not later in time",
                List.of(latest.get(), vote)));
      } else if (settled.contains(vote.block().hash())
          && latest.stream().allMatch(old -> header.time().isAfter(headerOf(old).time()))) {
        latest = Optional.of(vote);
      }
    }
    return Optional.empty();
  }

  /** CometBFT's rule for a lunatic attack, which needs to know the right header. */
  private Optional<String> againstTrusted(Header header) {
    Header right = trusted.get(header.height());
    if (right != null
        && right.parent().hash().equals(header.parent().hash())
        && !right.state().equals(header.state())) {
      return Optional.of("its state is not that of the trusted block with the same parent");
    }
    return Optional.empty();
  }

  /** One that descends from a rival of the lower block need not be later than it. */
  private boolean isBackwards(Header lower, Header higher) {
    if (lower.height() >= higher.height() || higher.time().isAfter(lower.time())) {
      return false;
    }
    String hash = Hashes.of(lower);
    return headers
        .ancestry(higher.height() - 1, higher.parent().hash())
        .getOrDefault(lower.height(), hash)
        .equals(hash);
  }

  private Header headerOf(Vote vote) {
    return headers.of(vote.block().hash()).orElseThrow();
  }
}

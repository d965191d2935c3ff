package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Who voted for what at one height, by the nodes' consensus states and by the votes that verify.
 */
public final class Voting {
  private static final String NIL = "0".repeat(RoundState.DIGITS);

  /**
   * Those who cast one vote.
   *
   * @param block the start of its hash, or "nil"
   */
  public record Tally(long round, Vote.Type type, String block, Set<String> voters) {}

  /** A validator that may have done wrong, which is not proven. */
  public record Suspect(String address, String why) {}

  private record Choice(long round, Vote.Type type, String block) {}

  private final long height;
  private final ValidatorSet set;
  private final List<RoundState> nodes;
  private final List<Tally> tallies;

  Voting(long height, ValidatorSet set, List<RoundState> nodes, List<Vote> verified) {
    Map<String, String> addresses = new HashMap<>();
    set.validators()
        .forEach(validator -> addresses.put(start(validator.address()), validator.address()));
    List<RoundState.Reported> votes = new ArrayList<>();
    nodes.forEach(node -> votes.addAll(node.votes()));
    verified.stream()
        .filter(vote -> vote.height() == height)
        .forEach(
            vote ->
                votes.add(
                    new RoundState.Reported(
                        vote.round(),
                        vote.type(),
                        start(vote.signer()),
                        start(vote.block().hash()))));
    Map<Choice, Set<String>> voters = new HashMap<>();
    for (RoundState.Reported vote : votes) {
      Choice choice =
          new Choice(vote.round(), vote.type(), NIL.equals(vote.block()) ? "nil" : vote.block());
      Optional.ofNullable(addresses.get(vote.signer()))
          .ifPresent(
              address -> voters.computeIfAbsent(choice, first -> new TreeSet<>()).add(address));
    }
    List<Tally> all = new ArrayList<>();
    voters.forEach(
        (choice, those) -> all.add(new Tally(choice.round, choice.type, choice.block, those)));
    all.sort(
        Comparator.comparingLong(Tally::round)
            .thenComparing(Tally::type)
            .thenComparing(Tally::block));
    this.height = height;
    this.set = set;
    this.nodes = nodes;
    this.tallies = all;
  }

  private static String start(String hex) {
    return (hex + NIL).substring(0, RoundState.DIGITS);
  }

  public long height() {
    return height;
  }

  public ValidatorSet set() {
    return set;
  }

  /** By round. */
  public List<Tally> tallies() {
    return tallies;
  }

  /**
   * The last round that a node is in and that has votes. A node also keeps early votes for later
   * ones.
   */
  public long round() {
    long reached = nodes.stream().mapToLong(RoundState::round).max().orElse(0);
    return tallies.stream()
        .mapToLong(Tally::round)
        .filter(round -> round <= reached)
        .max()
        .orElse(reached);
  }

  /** Those with no vote in that round. */
  public List<Validator> silent() {
    Set<String> heard = new HashSet<>();
    inRound().forEach(tally -> heard.addAll(tally.voters));
    return set.validators().stream()
        .filter(validator -> !heard.contains(validator.address()))
        .toList();
  }

  /** The tallies of that round. */
  public List<Tally> inRound() {
    long round = round();
    return tallies.stream().filter(tally -> tally.round == round).toList();
  }

  /** The power that the block with the most votes of a kind lacks for a quorum in that round. */
  public long missing(Vote.Type type) {
    long best =
        inRound().stream()
            .filter(tally -> tally.type == type && !isNil(tally))
            .mapToLong(tally -> set.powerOf(tally.voters))
            .max()
            .orElse(0);
    return Math.max(0, set.quorum() - best);
  }

  /** The starts of the hashes of the blocks that have a quorum of precommits in some round. */
  Set<String> decided() {
    return tallies.stream()
        .filter(
            tally ->
                tally.type == Vote.Type.PRECOMMIT
                    && !isNil(tally)
                    && set.powerOf(tally.voters) >= set.quorum())
        .map(Tally::block)
        .collect(Collectors.toSet());
  }

  /** Those who seem to have voted twice, or against their lock. */
  List<Suspect> suspects() {
    List<Suspect> all = new ArrayList<>();
    for (Validator validator : set.validators()) {
      List<Tally> own =
          tallies.stream().filter(tally -> tally.voters.contains(validator.address())).toList();
      twice(own)
          .or(() -> unjustified(own, validator))
          .ifPresent(why -> all.add(new Suspect(validator.address(), why)));
    }
    return all;
  }

  private static Optional<String> twice(List<Tally> own) {
    return IntStream.range(1, own.size())
        .filter(
            k -> own.get(k).round == own.get(k - 1).round && own.get(k).type == own.get(k - 1).type)
        .mapToObj(
            k ->
                Text.format(
                    "the nodes report %ss for both %s and %s in round %s",
                    own.get(k).type, own.get(k - 1).block, own.get(k).block, own.get(k).round))
        .findFirst();
  }

  /** A precommit locks a validator until it has seen a quorum of prevotes for something else. */
  private Optional<String> unjustified(List<Tally> own, Validator validator) {
    Optional<Tally> lock = Optional.empty();
    for (Tally vote : own.stream().filter(tally -> !isNil(tally)).toList()) {
      if (vote.type == Vote.Type.PRECOMMIT) {
        lock = Optional.of(vote);
      } else if (lock.isPresent()
          && !lock.get().block.equals(vote.block)
          && !isUnlocked(lock.get(), vote.round, validator)) {
        Tally locked = lock.orElseThrow();
        return Optional.of(
            Text.format(
                "it precommitted %s in round %s and prevoted %s in round %s, and the files show no quorum of prevotes that released it",
                locked.block, locked.round, vote.block, vote.round));
      }
    }
    return Optional.empty();
  }

  /** A quorum of the same round can release it only if that stands without its own prevote. */
  private boolean isUnlocked(Tally lock, long round, Validator validator) {
    return tallies.stream()
        .filter(
            tally ->
                tally.type == Vote.Type.PREVOTE
                    && !tally.block.equals(lock.block)
                    && lock.round <= tally.round
                    && tally.round <= round)
        .anyMatch(
            tally ->
                set.powerOf(tally.voters)
                        - (tally.round == round && tally.voters.contains(validator.address())
                            ? validator.power()
                            : 0)
                    >= set.quorum());
  }

  private static boolean isNil(Tally tally) {
    return "nil".equals(tally.block);
  }
}

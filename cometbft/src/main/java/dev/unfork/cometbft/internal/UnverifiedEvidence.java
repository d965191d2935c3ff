package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What some files hold. Headers, commits, votes and validators are known by their shapes, wherever
 * they stand, so that every reply and message that wraps them can be read.
 */
public final class UnverifiedEvidence {
  /** What is no part of the chain: other nodes' states, and a list that is no set. */
  private static final Set<String> IGNORED = Set.of("peers", "byzantine_validators");

  private static final List<String> OTHER_SETS =
      List.of("next_validator_set", "trusted_validators", "next_validators", "last_validators");
  private static final List<String> SIGNS_OF_BLOCK =
      List.of("signatures", "precommits", "signed_header", "validators_hash", "vote_a");

  private static final Pattern NAME_OF_BLOCK =
      Pattern.compile("(?i)(commit|block|header|light)[^/\\\\]*$");

  /** A genesis file's chain, and the sets that it may have started with. */
  record Start(String chain, List<ValidatorSet> sets) {}

  /** A vote outside a commit. */
  record LooseVote(Place place, Vote vote) {}

  final Headers headers = new Headers();
  final ValidatorSets sets = new ValidatorSets();
  final Problems problems = new Problems();
  final List<UnverifiedCommit> commits = new ArrayList<>();
  final List<LooseVote> votes = new ArrayList<>();
  final List<Start> geneses = new ArrayList<>();
  final List<RoundState> roundStates = new ArrayList<>();

  /** For each height, the set that a node says it has there. */
  final Map<Long, ValidatorSet> setsInUse = new HashMap<>();

  /** Where each chain is first named. */
  final Map<String, Place> chains = new LinkedHashMap<>();

  private final Set<String> sources = new LinkedHashSet<>();

  private UnverifiedEvidence() {}

  /** Reads files and folders; "-" is standard input. What makes no sense becomes a problem. */
  public static UnverifiedEvidence read(List<Path> paths) {
    UnverifiedEvidence files = new UnverifiedEvidence();
    Replies.read(
        paths,
        reply -> files.problems.attempt(Problems.Weight.DOUBT, () -> files.sort(reply)),
        files.problems);
    files.sets.assemble(files.problems);
    return files;
  }

  /** The one whole validator set, for files that should hold just that. */
  public ValidatorSet onlySet() {
    List<ValidatorSet> all = sets.current();
    Optional<String> problem =
        problems.first(Problems.Weight.MISTAKE).or(() -> problems.first(Problems.Weight.DOUBT));
    if (problem.isPresent() || all.size() != 1) {
      throw new BadInput(
          problem.orElse(
              all.isEmpty()
                  ? "the files list no validators; give a genesis file that has some, or the /validators pages of one height"
                  : "the files hold "
                      + all.size()
                      + " validator sets; give one genesis file, or the /validators pages of one height"));
    }
    return all.get(0);
  }

  /** The files that were read, apart from evidence files. */
  public List<Path> sources() {
    return sources.stream().map(Path::of).toList();
  }

  /** A validator's name for itself, or nothing. */
  public String moniker(String address) {
    return sets.moniker(address);
  }

  List<ValidatorSet> genesisSets(String chain) {
    return geneses.stream()
        .filter(start -> start.chain.equals(chain))
        .flatMap(start -> start.sets.stream())
        .toList();
  }

  private void sort(Entry reply) {
    if (!reply.has("light_blocks")) {
      sources.add(reply.place().source());
    } else if (reply.number("format", 1, Integer.MAX_VALUE) != EvidenceFile.FORMAT) {
      problems.add(
          Problems.Weight.MISTAKE,
          Text.format(
              "%s: format %s is unknown; this release reads format %s",
              reply.place(), reply.text("format"), EvidenceFile.FORMAT));
      return;
    } else if (reply.has("chain")) {
      chains.putIfAbsent(reply.text("chain"), reply.place());
    }
    Optional<String> error = error(reply);
    error.ifPresent(
        text ->
            problems.add(
                Problems.Weight.DOUBT,
                reply.place() + ": the node answered with an error: " + Text.cut(text, 300)));
    if (!search(reply, "") && error.isEmpty()) {
      boolean mayBeBlock =
          NAME_OF_BLOCK.matcher(reply.place().source()).find()
              || SIGNS_OF_BLOCK.stream().anyMatch(field -> reply.json().findValue(field) != null);
      problems.add(
          mayBeBlock ? Problems.Weight.DOUBT : Problems.Weight.NOTE,
          reply.place()
              + ": skipped, as it has no header, commit, vote or validators in a form that is known");
    }
  }

  private static Optional<String> error(Entry reply) {
    JsonNode error =
        reply.json().path("message").isTextual() ? reply.json() : reply.json().path("error");
    return error.isObject()
        ? Optional.of(
            (error.path("message").asText() + ": " + error.path("data").asText())
                .replaceAll("^: |: $", ""))
        : Optional.of(error.asText("")).filter(text -> !text.isEmpty());
  }

  /** Takes all that is in an object, and says whether there was anything. */
  private boolean search(Entry entry, String field) {
    try {
      if (take(entry, field)) {
        return true;
      }
    } catch (BadInput mistake) {
      problems.add(
          isGenesis(entry) ? Problems.Weight.MISTAKE : Problems.Weight.DOUBT,
          String.valueOf(mistake.getMessage()));
      return true;
    }
    boolean found = entry.json().path("validators").isArray();
    if (found) {
      problems.attempt(
          Problems.Weight.MISTAKE, () -> sets.read(entry, !OTHER_SETS.contains(field)));
    }
    for (Map.Entry<String, JsonNode> part : entry.json().properties()) {
      for (JsonNode value :
          part.getValue().isArray() ? part.getValue() : List.of(part.getValue())) {
        if (value.isObject() && !IGNORED.contains(part.getKey())) {
          found |= search(new Entry(value, entry.place()), part.getKey());
        }
      }
    }
    if (entry.has("header") && entry.has("commit")) {
      problems.attempt(Problems.Weight.DOUBT, () -> checkPair(entry));
    }
    return found;
  }

  private boolean take(Entry entry, String field) {
    if (entry.has("chain_id") && entry.has(Header.VALIDATORS)) {
      headers.add(Header.read(entry));
      chains.putIfAbsent(entry.text("chain_id"), entry.place());
    } else if (entry.json().path("signatures").isArray() && entry.has("block_id")) {
      commits.add(UnverifiedCommit.read(entry));
    } else if (entry.has("signature") && entry.has("type") && entry.has("validator_address")) {
      votes.add(new LooseVote(entry.place(), Vote.read(entry)));
    } else if (isGenesis(entry)) {
      takeGenesis(entry);
    } else if ("round_state".equals(field)) {
      takeRoundState(entry);
    } else {
      return entry.has("chunk") && entry.has("data");
    }
    return true;
  }

  private static boolean isGenesis(Entry entry) {
    return entry.has("chain_id")
        && Stream.of("signed_header", "commit").noneMatch(entry::has)
        && Stream.of("genesis_time", "app_state", "validators", "consensus").anyMatch(entry::has);
  }

  private void takeGenesis(Entry genesis) {
    List<ValidatorSet> possible = Genesis.sets(genesis, sets::name);
    possible.forEach(set -> sets.add(set, set.equals(possible.get(0))));
    geneses.add(new Start(genesis.text("chain_id"), possible));
    chains.putIfAbsent(genesis.text("chain_id"), genesis.place());
  }

  private void takeRoundState(Entry entry) {
    RoundState state = RoundState.read(entry);
    roundStates.add(state);
    if (entry.has("validators")) {
      ValidatorSet set =
          ValidatorSet.of(
              entry.nested("validators").entries("validators").stream()
                  .map(Validator::read)
                  .toList(),
              entry.place());
      sets.add(set, true);
      setsInUse.putIfAbsent(state.height(), set);
    }
    // A proposal is no block of the chain, but the commit in it is signed.
    Stream.of("proposal_block", "locked_block", "valid_block")
        .map(block -> entry.json().path(block).path("last_commit"))
        .filter(JsonNode::isObject)
        .forEach(commit -> search(new Entry(commit, entry.place()), ""));
    OTHER_SETS.stream().filter(entry::has).forEach(other -> search(entry.nested(other), other));
  }

  private static void checkPair(Entry signed) {
    Header header = Header.read(signed.nested("header"));
    Entry commit = signed.nested("commit");
    if (!commit.json().path("signatures").isArray()) {
      throw commit.mistake("\"signatures\" needs a list");
    } else if (Values.count(commit, "height") != header.height()) {
      throw signed.mistake(
          Text.format(
              "the commit is of height %s, and its header of %s",
              Values.count(commit, "height"), header.height()));
    } else if (!BlockId.read(commit, "block_id").hash().equals(Hashes.of(header))) {
      throw signed.mistake(
          "the header hashes to "
              + Hashes.of(header)
              + ", and not to the block of its commit; it was altered, or the chain hashes headers in its own way");
    }
  }
}

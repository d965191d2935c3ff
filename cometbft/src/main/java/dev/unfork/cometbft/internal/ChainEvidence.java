package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The proof as CometBFT's own evidence, in requests for /broadcast_evidence. A node checks a piece
 * against its own blocks, so each is made for the nodes of one side, whose block is in its name.
 */
public final class ChainEvidence {
  private final ForkAnalysis analysis;
  private final SortedMap<String, String> requests = new TreeMap<>();

  private ChainEvidence(ForkAnalysis analysis) {
    this.analysis = analysis;
  }

  /** The texts of the requests, by the names of their files. */
  public static SortedMap<String, String> of(ForkAnalysis analysis) {
    ChainEvidence evidence = new ChainEvidence(analysis);
    List<Commit> valid = analysis.commits().stream().filter(analysis::isValid).toList();
    for (Offence offence : analysis.guilty().values()) {
      if (offence.kind() == Offence.Kind.DOUBLE_VOTE) {
        valid.stream()
            .filter(own -> own.height() == offence.votes().get(0).height())
            .forEach(own -> evidence.duplicateVote(offence, own));
      }
    }
    List<Commit> sides = analysis.fork().map(Fork::sides).orElse(List.of());
    for (Commit own : sides) {
      sides.stream()
          .filter(rival -> valid.contains(own) && refutes(own, rival))
          .forEach(rival -> evidence.attack(own, rival));
    }
    return evidence.requests;
  }

  /** Whether a node that has the one can tell that the other is not its own. */
  private static boolean refutes(Commit own, Commit rival) {
    return own.height() == rival.height()
        ? !rival.block().hash().equals(own.block().hash())
        : own.height() < rival.height()
            && (rival.isChildOf(own) || !rival.header().time().isAfter(own.header().time()));
  }

  private void duplicateVote(Offence offence, Commit own) {
    for (Validator validator : own.set().among(Set.of(offence.signer()))) {
      // The chain wants them in the order of their blocks' ids.
      List<Vote> votes =
          offence.votes().stream()
              .sorted(Comparator.comparing(vote -> Hashes.key(vote.block())))
              .toList();
      ObjectNode value = RpcJson.object();
      int index = own.set().validators().indexOf(validator);
      value.set("vote_a", RpcJson.of(votes.get(0)).put("validator_index", index));
      value.set("vote_b", RpcJson.of(votes.get(1)).put("validator_index", index));
      value.put("ValidatorPower", Long.toString(validator.power()));
      add(own, "duplicate-vote-" + offence.signer(), "DuplicateVoteEvidence", value, own);
    }
  }

  private void attack(Commit own, Commit rival) {
    boolean isLunatic = own.height() != rival.height() || !compared(own).equals(compared(rival));
    Optional<Commit> common = isLunatic ? commonBlock(own, rival) : Optional.of(own);
    if (common.isEmpty()) {
      return;
    }
    Commit base = common.get();
    Set<String> byzantine = new HashSet<>(rival.signers());
    if (!isLunatic) {
      byzantine.retainAll(own.round() == rival.round() ? own.signers() : Set.<String>of());
    }
    ObjectNode value = RpcJson.object();
    value.set("ConflictingBlock", RpcJson.lightBlock(rival));
    value.put("CommonHeight", Long.toString(base.height()));
    if (byzantine.isEmpty()) {
      value.putNull("ByzantineValidators");
    } else {
      ArrayNode listed = value.putArray("ByzantineValidators");
      base.set().among(byzantine).forEach(validator -> listed.add(RpcJson.of(validator)));
    }
    add(own, "attack-" + start(rival), "LightClientAttackEvidence", value, base);
  }

  /** CometBFT leaves the parent out of its comparison. */
  private static List<String> compared(Commit commit) {
    return commit.header().state().stream().skip(1).toList();
  }

  /** The highest of a side's blocks below the rival, whose validators vouch for that rival. */
  private Optional<Commit> commonBlock(Commit own, Commit rival) {
    Set<String> ancestry =
        new HashSet<>(analysis.files.headers.ancestry(own.height(), own.block().hash()).values());
    return analysis.commits().stream()
        .filter(
            commit ->
                commit.height() < rival.height()
                    && ancestry.contains(commit.block().hash())
                    && commit.set().vouchesFor(rival.signers()))
        .max(Comparator.comparingLong(Commit::height));
  }

  private void add(Commit own, String name, String type, ObjectNode value, Commit dated) {
    value
        .put("TotalVotingPower", Long.toString(dated.set().power()))
        .put("Timestamp", dated.header().time().toString());
    // Later versions of CometBFT spell these in snake case, and each ignores the other's fields.
    for (Map.Entry<String, JsonNode> field : List.copyOf(value.properties())) {
      value.set(ReplyParser.spelled(field.getKey()), field.getValue());
    }
    ObjectNode request =
        RpcJson.object().put("jsonrpc", "2.0").put("id", 1).put("method", "broadcast_evidence");
    request
        .putObject("params")
        .putObject("evidence")
        .put("type", "tendermint/" + type)
        .set("value", value);
    requests.put("to-" + start(own) + "-" + name + ".json", request + "\n");
  }

  private static String start(Commit commit) {
    return commit.block().hash().substring(0, RoundState.DIGITS);
  }
}

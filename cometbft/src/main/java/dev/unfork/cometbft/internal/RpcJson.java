package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** Writes values as CometBFT's RPC does, whatever form they were read from. */
final class RpcJson {
  private static final int ABSENT = 1;
  private static final int FOR_BLOCK = 2;
  private static final int FOR_NIL = 3;

  private RpcJson() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static ObjectNode of(Header header) {
    ObjectNode json = object();
    json.putObject("version")
        .put("block", Long.toString(header.blockVersion()))
        .put("app", Long.toString(header.appVersion()));
    json.put("chain_id", header.chain())
        .put("height", Long.toString(header.height()))
        .put("time", header.time().toString());
    json.set("last_block_id", of(header.parent()));
    Header.HASH_FIELDS.forEach(field -> json.put(field, header.hash(field)));
    return json;
  }

  static ObjectNode of(BlockId block) {
    ObjectNode json = object().put("hash", block.hash());
    json.putObject("parts").put("total", block.parts()).put("hash", block.partsHash());
    return json;
  }

  static ObjectNode of(Validator validator) {
    ObjectNode json = object().put("address", validator.address());
    json.putObject("pub_key")
        .put("type", validator.key().type())
        .put("value", Base64.getEncoder().encodeToString(validator.key().bytes().toByteArray()));
    return json.put("voting_power", Long.toString(validator.power())).put("proposer_priority", "0");
  }

  /** The chain wants a proposer, but no hash depends on which. */
  static ObjectNode of(ValidatorSet set) {
    ObjectNode json = object();
    ArrayNode validators = json.putArray("validators");
    set.validators().forEach(validator -> validators.add(of(validator)));
    json.set("proposer", of(set.validators().get(0)));
    return json;
  }

  static ObjectNode of(Vote vote) {
    ObjectNode json =
        object()
            .put("type", vote.type().number())
            .put("height", Long.toString(vote.height()))
            .put("round", vote.round());
    json.set("block_id", of(vote.block()));
    return signed(json, vote);
  }

  /** A commit has one place for each validator, in the order of the set. */
  static ObjectNode lightBlock(Commit commit) {
    Map<String, Vote> votes = new HashMap<>();
    commit
        .votes()
        .forEach(
            vote -> votes.merge(vote.signer(), vote, (old, other) -> old.isNil() ? other : old));
    ObjectNode json = object();
    ObjectNode signed = json.putObject("signed_header");
    signed.set("header", of(commit.header()));
    ObjectNode body =
        signed
            .putObject("commit")
            .put("height", Long.toString(commit.height()))
            .put("round", commit.round());
    body.set("block_id", of(commit.block()));
    ArrayNode signatures = body.putArray("signatures");
    for (Validator validator : commit.set().validators()) {
      Vote vote = votes.get(validator.address());
      if (vote == null) {
        signatures
            .addObject()
            .put("block_id_flag", ABSENT)
            .put("validator_address", "")
            .put("timestamp", "0001-01-01T00:00:00Z")
            .putNull("signature");
      } else {
        signed(
            signatures.addObject().put("block_id_flag", vote.isNil() ? FOR_NIL : FOR_BLOCK), vote);
      }
    }
    json.set("validator_set", of(commit.set()));
    return json;
  }

  private static ObjectNode signed(ObjectNode json, Vote vote) {
    return json.put("validator_address", vote.signer())
        .put("timestamp", vote.time().toString())
        .put("signature", vote.base64());
  }
}

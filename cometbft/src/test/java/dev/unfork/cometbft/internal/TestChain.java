package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.unfork.impl.crypto.Ed25519;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;

/** Signs commits with keys of its own. Validator k has the kth power, and with none is left out. */
final class TestChain {
  private final List<Long> powers;
  private final String id;

  TestChain(String id, long... powers) {
    this.id = id;
    this.powers = Arrays.stream(powers).boxed().toList();
  }

  static String address(int validator) {
    return Hashes.address(key(validator));
  }

  /** A /validators page, in its envelope. */
  ObjectNode page(long height, int from, int to) {
    ObjectNode page =
        JsonNodeFactory.instance
            .objectNode()
            .put("block_height", "" + height)
            .put("total", "" + validators().size());
    page.set(
        "validators",
        JsonNodeFactory.instance
            .arrayNode()
            .addAll(validators().subList(from, to).stream().map(Validator::json).toList()));
    return JsonNodeFactory.instance.objectNode().put("jsonrpc", "2.0").set("result", page);
  }

  ObjectNode page(long height) {
    return page(height, 0, validators().size());
  }

  /**
   * A /commit reply. The block is told apart by its data, and each letter says what a validator
   * does: b for the block, n for nil.
   */
  ObjectNode commit(long height, int round, String data, String parent, String votes) {
    ObjectNode header =
        JsonNodeFactory.instance
            .objectNode()
            .put("chain_id", id)
            .put("height", "" + height)
            .put("time", "2026-01-01T00:00:00.5Z")
            .put("data_hash", data);
    header
        .put(Header.VALIDATORS, ValidatorSet.of(validators()).hash())
        .put(Header.NEXT_VALIDATORS, ValidatorSet.of(validators()).hash());
    header.putObject("version").put("block", "11");
    header.putObject("last_block_id").put("hash", parent);
    BlockId block = new BlockId(Hashes.of(Header.read(new Entry(header, Place.NOWHERE))), 1, "AB");
    ObjectNode commit =
        JsonNodeFactory.instance.objectNode().put("height", "" + height).put("round", round);
    commit
        .putObject("block_id")
        .put("hash", block.hash())
        .putObject("parts")
        .put("total", 1)
        .put("hash", block.partsHash());
    ArrayNode signatures = commit.putArray("signatures");
    for (int validator = 0; validator < votes.length(); validator++) {
      int flag = "-bn".indexOf(votes.charAt(validator)) + 1;
      ObjectNode entry = signatures.addObject().put("block_id_flag", flag);
      if (flag > 1) {
        byte[] message =
            Hashes.precommit(
                id,
                height,
                round,
                flag == 2 ? block : BlockId.NIL,
                Instant.ofEpochSecond(validator));
        byte[] signature = new byte[64];
        org.bouncycastle.math.ec.rfc8032.Ed25519.sign(
            secret(validator), 0, message, 0, message.length, signature, 0);
        entry
            .put("validator_address", address(validator))
            .put("timestamp", Instant.ofEpochSecond(validator).toString())
            .put("signature", Base64.getEncoder().encodeToString(signature));
      }
    }
    return JsonNodeFactory.instance
        .objectNode()
        .set(
            "signed_header",
            JsonNodeFactory.instance
                .objectNode()
                .<ObjectNode>set("header", header)
                .set("commit", commit));
  }

  private List<Validator> validators() {
    return IntStream.range(0, powers.size())
        .filter(k -> powers.get(k) > 0)
        .mapToObj(k -> new Validator(address(k), key(k), powers.get(k)))
        .toList();
  }

  private static ByteString key(int validator) {
    return ByteString.copyFrom(Ed25519.publicKey(secret(validator)));
  }

  private static byte[] secret(int validator) {
    return Encoding.of("validator").add(validator).digest().bytes();
  }
}

package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.unfork.io.internal.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * A validator set with keys of its own. Validator k has the kth power, and with none is left out.
 */
final class TestChain {
  static final String ID = "test";
  static final Instant START = Instant.parse("2026-01-01T00:00:00.5Z");

  private static final Map<Integer, PublicKey> KEYS = new ConcurrentHashMap<>();

  final ValidatorSet set;

  TestChain(long... powers) {
    set =
        ValidatorSet.of(
            IntStream.range(0, powers.length)
                .mapToObj(k -> new Validator(key(k), powers[k]))
                .toList(),
            Place.NOWHERE);
  }

  static String address(int validator) {
    return key(validator).address();
  }

  static Set<String> addresses(int... validators) {
    return Arrays.stream(validators).mapToObj(TestChain::address).collect(Collectors.toSet());
  }

  /** A block of this set, told apart by its data, ten seconds for each height after the start. */
  Header block(long height, String parent, String data) {
    return new Header(
        11,
        0,
        ID,
        height,
        START.plusSeconds(10 * height),
        parent.isEmpty() ? BlockId.NIL : new BlockId(parent, 1, "AB"),
        Map.of(
            "data_hash", data, Header.VALIDATORS, set.hash(), Header.NEXT_VALIDATORS, set.hash()));
  }

  Header after(Header parent, String data) {
    return block(parent.height() + 1, Hashes.of(parent), data);
  }

  static Header at(Header header, Instant time) {
    return new Header(
        11, 0, header.chain(), header.height(), time, header.parent(), header.hashes());
  }

  static Header with(Header header, String field, String hash) {
    Map<String, String> hashes = new HashMap<>(header.hashes());
    hashes.put(field, hash);
    return new Header(
        11, 0, header.chain(), header.height(), header.time(), header.parent(), hashes);
  }

  static BlockId id(Header header) {
    return new BlockId(Hashes.of(header), 1, "AB");
  }

  /** Each letter says what a validator precommits: b the block, n nil. */
  ObjectNode light(Header header, int round, String votes) {
    List<Vote> cast = new ArrayList<>();
    for (int k = 0; k < votes.length(); k++) {
      if (votes.charAt(k) != '-') {
        cast.add(
            vote(
                k,
                Vote.Type.PRECOMMIT,
                header.height(),
                round,
                votes.charAt(k) == 'b' ? id(header) : BlockId.NIL));
      }
    }
    UnverifiedCommit slot =
        new UnverifiedCommit(Place.NOWHERE, header.height(), round, id(header), cast, List.of());
    return RpcJson.lightBlock(new Commit(slot, header, set, cast, List.of()));
  }

  /** The same without its validators. */
  ObjectNode commit(Header header, int round, String votes) {
    return light(header, round, votes).without("validator_set");
  }

  ObjectNode page(long height, int from, int to) {
    ObjectNode page =
        RpcJson.object()
            .put("block_height", "" + height)
            .put("total", "" + set.validators().size());
    ArrayNode listed = page.putArray("validators");
    set.validators().subList(from, to).forEach(validator -> listed.add(RpcJson.of(validator)));
    return RpcJson.object().put("jsonrpc", "2.0").set("result", page);
  }

  ObjectNode page() {
    return page(1, 0, set.validators().size());
  }

  ObjectNode genesis() {
    return RpcJson.of(set).put("chain_id", ID);
  }

  /**
   * A /consensus_state reply. Each round is its prevotes, a space and its precommits, where x and y
   * are these blocks.
   */
  static ObjectNode state(Header x, Header y, String... rounds) {
    ObjectNode state =
        RpcJson.object().put("height/round/step", x.height() + "/" + (rounds.length - 1) + "/4");
    ArrayNode all = state.putArray("height_vote_set");
    for (int round = 0; round < rounds.length; round++) {
      ObjectNode entry = all.addObject().put("round", round);
      for (Vote.Type type : Vote.Type.values()) {
        ArrayNode texts = entry.putArray(type + "s");
        for (char vote : rounds[round].split(" ")[type.ordinal()].toCharArray()) {
          String block =
              vote == 'n' ? "0".repeat(12) : Hashes.of(vote == 'x' ? x : y).substring(0, 12);
          String name = type == Vote.Type.PREVOTE ? "PREVOTE(Prevote)" : "PRECOMMIT(Precommit)";
          texts.add(
              vote == '-'
                  ? "nil-Vote"
                  : "Vote{%d:%.12s %d/%02d/SIGNED_MSG_TYPE_%s %s 0123456789AB 000000000000 @ %s}"
                      .formatted(
                          texts.size(),
                          address(texts.size()),
                          x.height(),
                          round,
                          name,
                          block,
                          x.time()));
        }
      }
    }
    return RpcJson.object().set("round_state", state);
  }

  static Vote vote(int validator, Vote.Type type, long height, int round, BlockId block) {
    Vote unsigned =
        new Vote(
            type,
            height,
            round,
            block,
            START.plusSeconds(10 * height + 1),
            address(validator),
            ByteString.EMPTY);
    byte[] message = Hashes.signed(ID, unsigned);
    byte[] signature = new byte[64];
    Ed25519.sign(
        secret(validator),
        0,
        key(validator).bytes().toByteArray(),
        0,
        message,
        0,
        message.length,
        signature,
        0);
    return new Vote(
        type,
        height,
        round,
        block,
        unsigned.time(),
        unsigned.signer(),
        ByteString.copyFrom(signature));
  }

  static PublicKey key(int validator) {
    return KEYS.computeIfAbsent(
        validator,
        k -> {
          byte[] key = new byte[32];
          Ed25519.generatePublicKey(secret(k), 0, key, 0);
          return new PublicKey(PublicKey.ED25519, ByteString.copyFrom(key));
        });
  }

  static byte[] secret(int validator) {
    return Hashes.sha256(ByteString.copyFromUtf8("validator " + validator)).toByteArray();
  }

  /** Writes each as a file of a new folder, and reads that. */
  static UnverifiedEvidence files(Path parent, List<?> replies) {
    try {
      Path folder = Files.createTempDirectory(parent, "case");
      for (int k = 0; k < replies.size(); k++) {
        Files.writeString(folder.resolve(k + ".json"), replies.get(k).toString());
      }
      return UnverifiedEvidence.read(List.of(folder));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

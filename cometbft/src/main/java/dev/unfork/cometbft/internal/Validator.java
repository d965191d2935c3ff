package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.unfork.io.internal.Entry;
import java.util.Base64;
import java.util.List;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** A validator whose address has been checked against its key. */
public record Validator(String address, ByteString key, long power) {
  /** CometBFT's limit on the total. */
  static final long MOST_POWER = Long.MAX_VALUE / 8;

  private static final String ED25519 = "tendermint/PubKeyEd25519";
  private static final List<String> SPELLINGS = List.of(ED25519, "cometbft/PubKeyEd25519");

  static Validator read(Entry entry) {
    Entry publicKey = entry.nested("pub_key");
    String type = publicKey.text("type");
    if (!SPELLINGS.contains(type)) {
      throw entry.mistake(
          "a validator has a key of type "
              + Entry.quoted(type)
              + ", and only Ed25519 keys can be verified");
    }
    ByteString key = Values.base64(publicKey, "value");
    if (key.size() != Ed25519.PUBLIC_KEY_SIZE) {
      String quoted = Entry.quoted(publicKey.text("value"));
      throw entry.mistake("an Ed25519 key has 32 bytes, and " + quoted + " has " + key.size());
    }
    String address = Hashes.address(key);
    String claimed = Values.hex(entry, "address");
    if (!claimed.isEmpty() && !claimed.equals(address)) {
      throw entry.mistake(
          "the address " + Entry.quoted(claimed) + " is not that of its key, which is " + address);
    }
    return new Validator(
        address, key, entry.number(entry.has("power") ? "power" : "voting_power", 1, MOST_POWER));
  }

  ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("address", address).put("voting_power", Long.toString(power));
    json.putObject("pub_key")
        .put("type", ED25519)
        .put("value", Base64.getEncoder().encodeToString(key.toByteArray()));
    return json;
  }

  /**
   * By Bouncy Castle's rules, which refuse the points of small order and the odd encodings that
   * ZIP-215 lets through.
   */
  boolean hasSigned(byte[] message, ByteString signature) {
    return signature.size() == Ed25519.SIGNATURE_SIZE
        && Ed25519.verify(
            signature.toByteArray(), 0, key.toByteArray(), 0, message, 0, message.length);
  }
}

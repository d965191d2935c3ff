package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/**
 * A prevote or a precommit.
 *
 * @param signer the address of the key under which it verifies; before that, the one that its file
 *     gives
 */
public record Vote(
    Type type,
    long height,
    long round,
    BlockId block,
    Instant time,
    String signer,
    ByteString signature) {
  /** The two kinds. */
  public enum Type {
    PREVOTE,
    PRECOMMIT;

    int number() {
      return ordinal() + 1;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Vote read(Entry vote) {
    String type =
        vote.choice(
            "type", List.of("1", "SIGNED_MSG_TYPE_PREVOTE", "2", "SIGNED_MSG_TYPE_PRECOMMIT"));
    return new Vote(
        "1".equals(type) || type.endsWith("PREVOTE") ? Type.PREVOTE : Type.PRECOMMIT,
        vote.number("height", 1, Entry.MAX_TIME),
        Values.count(vote, "round"),
        BlockId.read(vote, "block_id"),
        Values.time(vote, "timestamp"),
        label(vote),
        Values.base64(vote, "signature"));
  }

  /** The address beside a signature is not signed, so a bad one does no harm. */
  static String label(Entry signature) {
    try {
      return Values.hex(signature, "validator_address");
    } catch (BadInput malformed) {
      return "";
    }
  }

  /** Whether it is for no block. */
  public boolean isNil() {
    return block.equals(BlockId.NIL);
  }

  /** The signature, as the nodes print it. */
  public String base64() {
    return Base64.getEncoder().encodeToString(signature.toByteArray());
  }

  Vote by(String address) {
    return new Vote(type, height, round, block, time, address, signature);
  }

  Vote forBlock(BlockId other) {
    return new Vote(type, height, round, other, time, signer, signature);
  }
}

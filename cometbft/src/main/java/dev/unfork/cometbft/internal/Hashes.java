package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.crypto.digests.SHA256Digest;

/** CometBFT's protobuf encodings and Merkle trees. Hashes are upper-case hex. */
final class Hashes {
  static final HexFormat HEX = HexFormat.of().withUpperCase();

  private static final int ADDRESS_BYTES = 20;
  private static final int PRECOMMIT = 2;

  /** A protobuf message, written field by field. Zero and empty scalars are left out. */
  private static final class Fields {
    private final UnknownFieldSet.Builder set = UnknownFieldSet.newBuilder();

    Fields number(int field, long value) {
      return value == 0 ? this : with(field, UnknownFieldSet.Field.newBuilder().addVarint(value));
    }

    Fields fixed(int field, long value) {
      return value == 0 ? this : with(field, UnknownFieldSet.Field.newBuilder().addFixed64(value));
    }

    Fields bytes(int field, ByteString value) {
      return value.isEmpty()
          ? this
          : with(field, UnknownFieldSet.Field.newBuilder().addLengthDelimited(value));
    }

    Fields message(int field, Fields value) {
      return with(field, UnknownFieldSet.Field.newBuilder().addLengthDelimited(value.encoded()));
    }

    ByteString encoded() {
      return set.build().toByteString();
    }

    private Fields with(int field, UnknownFieldSet.Field.Builder value) {
      set.addField(field, value.build());
      return this;
    }
  }

  private Hashes() {}

  static String address(ByteString key) {
    return HEX.formatHex(sha256(key).toByteArray(), 0, ADDRESS_BYTES);
  }

  static String of(Header header) {
    List<Fields> leaves =
        new ArrayList<>(
            List.of(
                new Fields().number(1, header.blockVersion()).number(2, header.appVersion()),
                new Fields().bytes(1, ByteString.copyFromUtf8(header.chain())),
                new Fields().number(1, header.height()),
                time(header.time()),
                id(header.parent())));
    Header.HASH_FIELDS.forEach(
        field -> leaves.add(new Fields().bytes(1, bytes(header.hash(field)))));
    return root(leaves);
  }

  /** The validators must be in their canonical order. */
  static String of(List<Validator> validators) {
    return root(validators.stream().map(Hashes::leaf).toList());
  }

  /** What a validator signs to precommit a block, or nil. */
  static byte[] precommit(String chain, long height, long round, BlockId block, Instant time) {
    Fields vote = new Fields().number(1, PRECOMMIT).fixed(2, height).fixed(3, round);
    if (!block.equals(BlockId.NIL)) {
      vote.message(4, id(block));
    }
    vote.message(5, time(time)).bytes(6, ByteString.copyFromUtf8(chain));
    // It is signed with its length in front, which is a field without the one byte of its tag.
    return new Fields().message(1, vote).encoded().substring(1).toByteArray();
  }

  private static Fields leaf(Validator validator) {
    return new Fields()
        .message(1, new Fields().bytes(1, validator.key()))
        .number(2, validator.power());
  }

  private static Fields time(Instant time) {
    return new Fields().number(1, time.getEpochSecond()).number(2, time.getNano());
  }

  private static Fields id(BlockId block) {
    return new Fields()
        .bytes(1, bytes(block.hash()))
        .message(2, new Fields().number(1, block.parts()).bytes(2, bytes(block.partsHash())));
  }

  private static ByteString bytes(String hex) {
    return ByteString.copyFrom(HEX.parseHex(hex));
  }

  private static String root(List<Fields> leaves) {
    return HEX.formatHex(tree(leaves).toByteArray());
  }

  private static ByteString tree(List<Fields> leaves) {
    if (leaves.size() < 2) {
      return sha256(
          leaves.isEmpty() ? ByteString.EMPTY : bytes("00").concat(leaves.get(0).encoded()));
    }
    int left = Integer.highestOneBit(leaves.size() - 1);
    return sha256(
        bytes("01")
            .concat(tree(leaves.subList(0, left)))
            .concat(tree(leaves.subList(left, leaves.size()))));
  }

  private static ByteString sha256(ByteString bytes) {
    SHA256Digest sha256 = new SHA256Digest();
    byte[] hash = new byte[sha256.getDigestSize()];
    sha256.update(bytes.toByteArray(), 0, bytes.size());
    sha256.doFinal(hash, 0);
    return ByteString.copyFrom(hash);
  }
}

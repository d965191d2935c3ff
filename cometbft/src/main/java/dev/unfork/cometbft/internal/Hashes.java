package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;

/** CometBFT's protobuf encodings and Merkle trees. Hashes are upper-case hex. */
final class Hashes {
  static final HexFormat HEX = HexFormat.of().withUpperCase();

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

  /** What a validator signs to cast a vote. */
  static byte[] signed(String chain, Vote cast) {
    Fields vote =
        new Fields().number(1, cast.type().number()).fixed(2, cast.height()).fixed(3, cast.round());
    if (!cast.isNil()) {
      vote.message(4, id(cast.block()));
    }
    vote.message(5, time(cast.time())).bytes(6, ByteString.copyFromUtf8(chain));
    // It is signed with its length in front, which is a field without the one byte of its tag.
    return new Fields().message(1, vote).encoded().substring(1).toByteArray();
  }

  /** What CometBFT sorts block ids by, in hex. */
  static String key(BlockId block) {
    return block.hash() + HEX.formatHex(parts(block).encoded().toByteArray());
  }

  private static Fields parts(BlockId block) {
    return new Fields().number(1, block.parts()).bytes(2, bytes(block.partsHash()));
  }

  private static Fields leaf(Validator validator) {
    return new Fields()
        .message(1, new Fields().bytes(validator.key().field(), validator.key().bytes()))
        .number(2, validator.power());
  }

  private static Fields time(Instant time) {
    return new Fields().number(1, time.getEpochSecond()).number(2, time.getNano());
  }

  private static Fields id(BlockId block) {
    return new Fields().bytes(1, bytes(block.hash())).message(2, parts(block));
  }

  static ByteString bytes(String hex) {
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

  static ByteString sha256(ByteString bytes) {
    return digest(new SHA256Digest(), bytes);
  }

  static ByteString digest(Digest digest, ByteString bytes) {
    byte[] hash = new byte[digest.getDigestSize()];
    digest.update(bytes.toByteArray(), 0, bytes.size());
    digest.doFinal(hash, 0);
    return ByteString.copyFrom(hash);
  }
}

package dev.unfork.impl.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * The canonical bytes of a value, for hashing and signing. A tag names the kind of value, numbers
 * and digests have a fixed width, and text has its length in front. So long as each kind lists its
 * fields in one order, and a count before a collection, distinct values have distinct bytes.
 */
public final class Encoding {
  private final List<byte[]> reversedFields;

  private Encoding(List<byte[]> reversedFields) {
    this.reversedFields = reversedFields;
  }

  /** Starts a value of the given kind. */
  public static Encoding of(String tag) {
    return new Encoding(List.empty()).add(tag);
  }

  /** Adds a number. */
  public Encoding add(long number) {
    return with(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
  }

  /** Adds a digest. */
  public Encoding add(Digest digest) {
    return with(digest.bytes());
  }

  /** Adds text as UTF-16 code units, which unlike UTF-8 keeps unpaired surrogates apart. */
  public Encoding add(String text) {
    ByteBuffer units = ByteBuffer.allocate(Long.BYTES + Character.BYTES * text.length());
    units.putLong(text.length()).asCharBuffer().put(text);
    return with(units.array());
  }

  /** Adds a set of parties. */
  public Encoding addParties(Set<PartyId> parties) {
    return TreeSet.ofAll(parties).foldLeft(add(parties.size()), (so, p) -> so.add(p.number()));
  }

  /** Adds a sequence of digests. */
  public Encoding addAll(Seq<Digest> digests) {
    return digests.foldLeft(add(digests.size()), Encoding::add);
  }

  /** The SHA-256 hash of the bytes. */
  public Digest digest() {
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      for (byte[] field : reversedFields.reverse()) {
        sha256.update(field);
      }
      ByteBuffer hash = ByteBuffer.wrap(sha256.digest());
      return new Digest(hash.getLong(), hash.getLong(), hash.getLong(), hash.getLong());
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("every Java platform must have SHA-256", missing);
    }
  }

  private Encoding with(byte[] field) {
    return new Encoding(reversedFields.prepend(field));
  }
}

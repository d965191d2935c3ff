package dev.unfork.impl.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The canonical bytes of a value, for hashing and signing. A tag names the kind of value, numbers
 * and digests have a fixed width, and text has its length in front. So long as each kind lists its
 * fields in one order, and a count before a collection, distinct values have distinct bytes.
 */
public final class Encoding {
  private static final int DIGEST_BYTES = 4 * Long.BYTES;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  // The last field is a digest, or a text after its length, or else a number.
  private final @Nullable Encoding before;
  private final long number;
  private final String text;
  private final @Nullable Digest digest;
  private final int size;

  private Encoding(@Nullable Encoding before, long number, String text, @Nullable Digest digest) {
    this.before = before;
    this.number = number;
    this.text = text;
    this.digest = digest;
    this.size =
        Math.addExact(
            before == null ? 0 : before.size,
            digest == null
                ? Long.BYTES + Math.multiplyExact(Character.BYTES, text.length())
                : DIGEST_BYTES);
  }

  /** Starts a value of the given kind. */
  public static Encoding of(String tag) {
    return new Encoding(null, tag.length(), tag, null);
  }

  /** Adds a number. */
  public Encoding add(long value) {
    return new Encoding(this, value, "", null);
  }

  /** Adds a digest. */
  public Encoding add(Digest value) {
    return new Encoding(this, 0, "", value);
  }

  /** Adds text as UTF-16 code units, which unlike UTF-8 keeps unpaired surrogates apart. */
  public Encoding add(String value) {
    return new Encoding(this, value.length(), value, null);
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
    byte[] bytes = new byte[size];
    for (Encoding field = this; field != null; field = field.before) {
      field.writeLast(bytes);
    }
    byte[] hash = Sha256.of(bytes);
    return new Digest(word(hash, 0), word(hash, 1), word(hash, 2), word(hash, 3));
  }

  private void writeLast(byte[] bytes) {
    int at = before == null ? 0 : before.size;
    if (digest != null) {
      Digest words = digest;
      WORDS.set(bytes, at, words.first());
      WORDS.set(bytes, at + Long.BYTES, words.second());
      WORDS.set(bytes, at + 2 * Long.BYTES, words.third());
      WORDS.set(bytes, at + 3 * Long.BYTES, words.fourth());
      return;
    }
    WORDS.set(bytes, at, number);
    for (int index = 0; index < text.length(); index++) {
      char unit = text.charAt(index);
      bytes[at + Long.BYTES + 2 * index] = (byte) (unit >> Byte.SIZE);
      bytes[at + Long.BYTES + 2 * index + 1] = (byte) unit;
    }
  }

  private static long word(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, index * Long.BYTES);
  }
}

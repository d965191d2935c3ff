package dev.unfork.impl.core.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Numbers and texts in a row. A number has a fixed width, and a text has its length in front. */
public final class CanonicalBytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  // The last field is a text after its length, or else a number.
  private final @Nullable CanonicalBytes before;
  private final long number;
  private final String text;
  private final int size;

  private CanonicalBytes(@Nullable CanonicalBytes before, long number, String text) {
    this.before = before;
    this.number = number;
    this.text = text;
    this.size =
        Math.addExact(
            before == null ? 0 : before.size,
            Long.BYTES + Math.multiplyExact(Character.BYTES, text.length()));
  }

  /** Starts with a text. */
  public static CanonicalBytes of(String tag) {
    return new CanonicalBytes(null, tag.length(), tag);
  }

  /** Adds a number. */
  public CanonicalBytes add(long value) {
    return new CanonicalBytes(this, value, "");
  }

  /** Adds text as UTF-16 code units, which unlike UTF-8 keeps unpaired surrogates apart. */
  public CanonicalBytes add(String value) {
    return new CanonicalBytes(this, value.length(), value);
  }

  /** The SHA-256 hash, as four big-endian words. */
  public LongBuffer hash() {
    byte[] bytes = new byte[size];
    for (CanonicalBytes field = this; field != null; field = field.before) {
      field.writeLast(bytes);
    }
    return ByteBuffer.wrap(Sha256.of(bytes)).asLongBuffer();
  }

  private void writeLast(byte[] bytes) {
    int at = before == null ? 0 : before.size;
    WORDS.set(bytes, at, number);
    for (int index = 0; index < text.length(); index++) {
      char unit = text.charAt(index);
      bytes[at + Long.BYTES + 2 * index] = (byte) (unit >> Byte.SIZE);
      bytes[at + Long.BYTES + 2 * index + 1] = (byte) unit;
    }
  }
}

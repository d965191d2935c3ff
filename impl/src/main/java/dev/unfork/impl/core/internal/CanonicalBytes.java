package dev.unfork.impl.core.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Numbers and texts in a row. A number has a fixed width, and a text has its length in front. */
public abstract sealed class CanonicalBytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle UNITS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);

  /** Makes something of a hash. */
  public interface OfWords<T> {
    /** From its four big-endian words. */
    T of(long first, long second, long third, long fourth);
  }

  // An object is the last field, and those before it.
  private final @Nullable CanonicalBytes before;
  private final int size;

  private CanonicalBytes(@Nullable CanonicalBytes before, int width) {
    this.before = before;
    this.size = Math.addExact(before == null ? 0 : before.size, width);
  }

  /** Starts with a text. */
  public static CanonicalBytes of(String tag) {
    return new Text(null, tag);
  }

  /** Adds a number. */
  public CanonicalBytes add(long value) {
    return new Word(this, value);
  }

  /** Adds four numbers. */
  public CanonicalBytes add(long first, long second, long third, long fourth) {
    return new FourWords(this, first, second, third, fourth);
  }

  /** Adds text as UTF-16 code units, which unlike UTF-8 keeps unpaired surrogates apart. */
  public CanonicalBytes add(String value) {
    return new Text(this, value);
  }

  /** The SHA-256 hash. */
  public <T> T hash(OfWords<T> result) {
    byte[] bytes = new byte[size];
    for (CanonicalBytes field = this; field != null; field = field.before) {
      field.write(bytes, field.before == null ? 0 : field.before.size);
    }
    byte[] hash = Sha256.of(bytes);
    return result.of(word(hash, 0), word(hash, 1), word(hash, 2), word(hash, 3));
  }

  abstract void write(byte[] bytes, int at);

  private static long word(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, index * Long.BYTES);
  }

  private static final class Word extends CanonicalBytes {
    private final long value;

    Word(CanonicalBytes before, long value) {
      super(before, Long.BYTES);
      this.value = value;
    }

    @Override
    void write(byte[] bytes, int at) {
      WORDS.set(bytes, at, value);
    }
  }

  private static final class FourWords extends CanonicalBytes {
    private final long first;
    private final long second;
    private final long third;
    private final long fourth;

    FourWords(CanonicalBytes before, long first, long second, long third, long fourth) {
      super(before, 4 * Long.BYTES);
      this.first = first;
      this.second = second;
      this.third = third;
      this.fourth = fourth;
    }

    @Override
    void write(byte[] bytes, int at) {
      WORDS.set(bytes, at, first);
      WORDS.set(bytes, at + Long.BYTES, second);
      WORDS.set(bytes, at + 2 * Long.BYTES, third);
      WORDS.set(bytes, at + 3 * Long.BYTES, fourth);
    }
  }

  private static final class Text extends CanonicalBytes {
    private final String text;

    Text(@Nullable CanonicalBytes before, String text) {
      super(before, Math.addExact(Long.BYTES, Math.multiplyExact(Character.BYTES, text.length())));
      this.text = text;
    }

    @Override
    void write(byte[] bytes, int at) {
      int length = text.length();
      WORDS.set(bytes, at, (long) length);
      for (int index = 0; index < length; index++) {
        UNITS.set(bytes, at + Long.BYTES + Character.BYTES * index, text.charAt(index));
      }
    }
  }
}

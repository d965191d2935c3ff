package dev.unfork.impl.codec.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads what {@link BinaryWriter} writes, and nothing else. */
public final class BinaryReader {
  /** Chains are lists, so nothing that a correct party sends is nested half as deep. */
  private static final int DEEPEST = 64;

  /** In all lists and logs together. An item of one byte can take a hundred in memory. */
  private static final int MOST_ITEMS = 500_000;

  private BinaryReader() {}

  /** The value that has exactly these bytes, if there is one. */
  public static <T> Option<T> value(String header, Schema<T> schema, byte[] bytes) {
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes).position(header.length());
      T value = read(schema, in, new Log[] {Log.empty()}, new int[] {MOST_ITEMS}, 0);
      // This one comparison refuses another header, padding, disorder and repeats in a set.
      return Option.when(
          Arrays.equals(bytes, BinaryWriter.bytes(header, schema, value, bytes.length)), value);
    } catch (IllegalArgumentException | BufferUnderflowException malformed) {
      return Option.none();
    }
  }

  private static <T> T read(Schema<T> schema, ByteBuffer in, Log[] last, int[] left, int depth) {
    require(depth <= DEEPEST);
    if (schema instanceof Schema.Whole<T> whole) {
      long folded = unsigned(in);
      long number = folded >>> 1 ^ -(folded & 1);
      require(whole.least() <= number && number <= whole.most());
      return whole.make().apply(number);
    } else if (schema instanceof Schema.Choice<T> choice) {
      return choice.values().get(count(in, choice.values().size() - 1));
    } else if (schema instanceof Schema.Text<T> text) {
      return text.make().apply(text(in));
    } else if (schema instanceof Schema.Opaque<T> opaque) {
      byte[] bytes = new byte[count(in, in.remaining())];
      in.get(bytes);
      return opaque.make().apply(bytes);
    } else if (schema instanceof Schema.Transactions<T> log) {
      return log.make().apply(log(in, last, left));
    } else if (schema instanceof Schema.Many<T, ?> many) {
      return items(many, in, last, left, depth + 1);
    } else if (schema instanceof Schema.Struct<T> struct) {
      return struct
          .make()
          .apply(
              new Schema.Source<T>() {
                @Override
                public <F> F read(Schema.Field<T, F> field) {
                  return BinaryReader.read(field.schema(), in, last, left, depth + 1);
                }
              });
    } else if (schema instanceof Schema.Union<T> union) {
      return kind(union.kinds().get(count(in, union.kinds().size() - 1)), in, last, left, depth);
    }
    return read(((Schema.Recursive<T>) schema).target().get(), in, last, left, depth);
  }

  private static <T, E> T items(
      Schema.Many<T, E> many, ByteBuffer in, Log[] last, int[] left, int depth) {
    List<E> items = List.empty();
    for (int rest = items(in, many.optional() ? 1 : in.remaining(), left); rest > 0; rest--) {
      items = items.prepend(read(many.item(), in, last, left, depth));
    }
    return many.make().apply(items.reverse());
  }

  private static <T, K> T kind(
      Schema.Kind<T, K> kind, ByteBuffer in, Log[] last, int[] left, int depth) {
    return kind.widen().apply(read(kind.struct(), in, last, left, depth));
  }

  private static Log log(ByteBuffer in, Log[] last, int[] left) {
    Log log = last[0].take(count(in, last[0].length()));
    for (int rest = items(in, in.remaining(), left); rest > 0; rest--) {
      log = log.append(new Transaction(text(in)));
    }
    last[0] = log;
    return log;
  }

  private static String text(ByteBuffer in) {
    char[] units = new char[count(in, in.remaining())];
    for (int index = 0; index < units.length; index++) {
      units[index] = (char) count(in, Character.MAX_VALUE);
    }
    return new String(units);
  }

  private static int items(ByteBuffer in, int most, int[] left) {
    int count = count(in, Math.min(most, left[0]));
    left[0] -= count;
    return count;
  }

  private static int count(ByteBuffer in, int most) {
    long number = unsigned(in);
    require(number >= 0 && number <= most);
    return (int) number;
  }

  private static long unsigned(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      require(shift < Long.SIZE);
      byte next = in.get();
      number |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("malformed");
    }
  }
}

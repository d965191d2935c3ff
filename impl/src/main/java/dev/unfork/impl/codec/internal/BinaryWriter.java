package dev.unfork.impl.codec.internal;

import dev.unfork.impl.core.Log;
import io.vavr.collection.List;
import java.nio.charset.StandardCharsets;

/**
 * Values as bytes, in the format of docs/embedding.md. The builder holds one byte in each
 * character, and {@code last} the log that was written last.
 */
public final class BinaryWriter {
  private BinaryWriter() {}

  /** The bytes of a value, after a header. */
  public static <T> byte[] bytes(String header, Schema<T> schema, T value) {
    return bytes(header, schema, value, Integer.MAX_VALUE);
  }

  /**
   * The same, but it gives up at a log that ends past so many bytes. Logs share their parts, so a
   * value that was read out of order could take the square of its bytes to write.
   */
  static <T> byte[] bytes(String header, Schema<T> schema, T value, int most) {
    StringBuilder out = new StringBuilder(header);
    write(schema, value, out, new Log[] {Log.empty()}, most);
    return out.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static <T> void write(
      Schema<T> schema, T value, StringBuilder out, Log[] last, int most) {
    if (schema instanceof Schema.Whole<T> whole) {
      long number = whole.get().applyAsLong(value);
      count(number << 1 ^ number >> Long.SIZE - 1, out);
    } else if (schema instanceof Schema.Choice<T> choice) {
      count(choice.values().indexOf(value), out);
    } else if (schema instanceof Schema.Text<T> text) {
      text(text.get().apply(value), out);
    } else if (schema instanceof Schema.Opaque<T> opaque) {
      byte[] bytes = opaque.get().apply(value);
      count(bytes.length, out);
      out.append(new String(bytes, StandardCharsets.ISO_8859_1));
    } else if (schema instanceof Schema.Transactions<T> log) {
      log(log.get().apply(value), out, last);
      if (out.length() > most) {
        throw new IllegalArgumentException("this has more than " + most + " bytes");
      }
    } else if (schema instanceof Schema.Many<T, ?> many) {
      items(many, value, out, last, most);
    } else if (schema instanceof Schema.Struct<T> struct) {
      struct.fields().forEach(field -> field(field, value, out, last, most));
    } else if (schema instanceof Schema.Union<T> union) {
      Schema.Kind<T, ?> kind = union.kindOf(value);
      count(union.kinds().indexWhere(other -> other == kind), out);
      kind(kind, value, out, last, most);
    } else {
      write(((Schema.Recursive<T>) schema).target().get(), value, out, last, most);
    }
  }

  private static <T, E> void items(
      Schema.Many<T, E> many, T value, StringBuilder out, Log[] last, int most) {
    List<E> items = many.get().apply(value);
    count(items.size(), out);
    items.forEach(item -> write(many.item(), item, out, last, most));
  }

  private static <T, F> void field(
      Schema.Field<T, F> field, T value, StringBuilder out, Log[] last, int most) {
    write(field.schema(), field.get().apply(value), out, last, most);
  }

  private static <T, K> void kind(
      Schema.Kind<T, K> kind, T value, StringBuilder out, Log[] last, int most) {
    write(kind.struct(), kind.narrow().apply(value).get(), out, last, most);
  }

  // The logs of one message mostly share all but their ends.
  private static void log(Log log, StringBuilder out, Log[] last) {
    int kept = log.commonPrefix(last[0]).length();
    count(kept, out);
    count(log.length() - kept, out);
    log.after(kept).forEach(transaction -> text(transaction.payload(), out));
    last[0] = log;
  }

  // By UTF-16 code units, which is what is hashed.
  private static void text(String text, StringBuilder out) {
    count(text.length(), out);
    for (int index = 0; index < text.length(); index++) {
      count(text.charAt(index), out);
    }
  }

  /** Unsigned LEB128. */
  private static void count(long number, StringBuilder out) {
    long rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.append((char) (rest & 0x7f | 0x80));
    }
    out.append((char) rest);
  }
}

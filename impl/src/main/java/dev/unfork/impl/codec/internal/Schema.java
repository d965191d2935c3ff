package dev.unfork.impl.codec.internal;

import dev.unfork.impl.core.Log;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * The shape of a type: how a value is taken apart and put together. The bytes follow from it, and
 * so can JSON and a mutator. What puts a value together throws {@link IllegalArgumentException} if
 * there is none with those parts. Schemas are told apart by identity.
 */
public sealed interface Schema<T> {
  /** A number in a range, ends included. */
  record Whole<T>(long least, long most, ToLongFunction<T> get, LongFunction<T> make)
      implements Schema<T> {}

  /** One of a few constants. */
  record Choice<T>(List<T> values) implements Schema<T> {}

  /** A string. */
  record Text<T>(Function<T, String> get, Function<String, T> make) implements Schema<T> {}

  /** Bytes that have no parts, such as a hash. */
  record Opaque<T>(Function<T, byte[]> get, Function<byte[], T> make) implements Schema<T> {}

  /** A log. */
  record Transactions<T>(Function<T, Log> get, Function<Log, T> make) implements Schema<T> {}

  /** A list or a set, or if it is optional at most one item. */
  record Many<T, E>(
      Schema<E> item, boolean optional, Function<T, List<E>> get, Function<List<E>, T> make)
      implements Schema<T> {}

  /** Named fields. What makes it asks for each of them once, in their order. */
  record Struct<T>(String name, List<Field<T, ?>> fields, Function<Source<T>, T> make)
      implements Schema<T> {}

  /** One of several kinds. Their order is part of the format, so a new one goes last. */
  record Union<T>(List<Kind<T, ?>> kinds) implements Schema<T> {
    /** The kind of a value. */
    public Kind<T, ?> kindOf(T value) {
      for (List<Kind<T, ?>> rest = kinds; !rest.isEmpty(); rest = rest.tail()) {
        if (rest.head().narrow.apply(value).isDefined()) {
          return rest.head();
        }
      }
      throw new IllegalArgumentException(
          "the codec has no bytes for " + value + "; give it a codec for your own messages");
    }
  }

  /** One that contains itself. */
  record Recursive<T>(Supplier<Schema<T>> target) implements Schema<T> {}

  /** A field of a struct. */
  record Field<T, F>(String name, Schema<F> schema, Function<T, F> get) {}

  /** A kind of a union. */
  record Kind<T, K>(Struct<K> struct, Function<T, Option<K>> narrow, Function<K, T> widen) {}

  /** Gives the fields of a struct that is being made. */
  interface Source<T> {
    <F> F read(Field<T, F> field);
  }
}

package dev.unfork.impl.codec.internal;

import dev.unfork.impl.codec.internal.Schema.Field;
import dev.unfork.impl.codec.internal.Schema.Kind;
import dev.unfork.impl.codec.internal.Schema.Struct;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.NonNull;

/** Builds schemas from others. */
public final class Schemas {
  /** Makes a value of three parts. */
  public interface Of3<A, B, C, T> {
    T apply(A a, B b, C c);
  }

  /** Makes a value of four parts. */
  public interface Of4<A, B, C, D, T> {
    T apply(A a, B b, C c, D d);
  }

  /** Makes a value of five parts. */
  public interface Of5<A, B, C, D, E, T> {
    T apply(A a, B b, C c, D d, E e);
  }

  /** Makes a value of six parts. */
  public interface Of6<A, B, C, D, E, F, T> {
    T apply(A a, B b, C c, D d, E e, F f);
  }

  /** Makes a value of seven parts. */
  public interface Of7<A, B, C, D, E, F, G, T> {
    T apply(A a, B b, C c, D d, E e, F f, G g);
  }

  private Schemas() {}

  public static <T, F> Field<T, F> field(String name, Schema<F> schema, Function<T, F> get) {
    return new Field<>(name, schema, get);
  }

  public static <E> Schema<List<E>> list(Schema<E> item) {
    return new Schema.Many<List<E>, E>(item, false, items -> items, items -> items);
  }

  public static <E> Schema<Option<E>> optional(Schema<E> item) {
    return new Schema.Many<Option<E>, E>(item, true, Option::toList, List::headOption);
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  public static <T> Schema.Union<T> union(Kind<T, ?>... kinds) {
    return new Schema.Union<>(List.of(kinds));
  }

  public static <T extends @NonNull Object, K extends T> Kind<T, K> kind(
      Class<K> type, Struct<K> struct) {
    return new Kind<>(
        struct,
        value -> type.isInstance(value) ? Option.some(type.cast(value)) : Option.none(),
        value -> value);
  }

  public static <T> Struct<T> struct(String name, Supplier<T> make) {
    return new Struct<>(name, List.empty(), from -> make.get());
  }

  public static <T, A> Struct<T> struct(String name, Function<A, T> make, Field<T, A> a) {
    return new Struct<>(name, List.<Field<T, ?>>of(a), from -> make.apply(from.read(a)));
  }

  public static <T, A, B> Struct<T> struct(
      String name, BiFunction<A, B, T> make, Field<T, A> a, Field<T, B> b) {
    return new Struct<>(
        name, List.<Field<T, ?>>of(a, b), from -> make.apply(from.read(a), from.read(b)));
  }

  public static <T, A, B, C> Struct<T> struct(
      String name, Of3<A, B, C, T> make, Field<T, A> a, Field<T, B> b, Field<T, C> c) {
    return new Struct<>(
        name,
        List.<Field<T, ?>>of(a, b, c),
        from -> make.apply(from.read(a), from.read(b), from.read(c)));
  }

  public static <T, A, B, C, D> Struct<T> struct(
      String name,
      Of4<A, B, C, D, T> make,
      Field<T, A> a,
      Field<T, B> b,
      Field<T, C> c,
      Field<T, D> d) {
    return new Struct<>(
        name,
        List.<Field<T, ?>>of(a, b, c, d),
        from -> make.apply(from.read(a), from.read(b), from.read(c), from.read(d)));
  }

  public static <T, A, B, C, D, E> Struct<T> struct(
      String name,
      Of5<A, B, C, D, E, T> make,
      Field<T, A> a,
      Field<T, B> b,
      Field<T, C> c,
      Field<T, D> d,
      Field<T, E> e) {
    return new Struct<>(
        name,
        List.<Field<T, ?>>of(a, b, c, d, e),
        from -> make.apply(from.read(a), from.read(b), from.read(c), from.read(d), from.read(e)));
  }

  public static <T, A, B, C, D, E, F> Struct<T> struct(
      String name,
      Of6<A, B, C, D, E, F, T> make,
      Field<T, A> a,
      Field<T, B> b,
      Field<T, C> c,
      Field<T, D> d,
      Field<T, E> e,
      Field<T, F> f) {
    return new Struct<>(
        name,
        List.<Field<T, ?>>of(a, b, c, d, e, f),
        from ->
            make.apply(
                from.read(a),
                from.read(b),
                from.read(c),
                from.read(d),
                from.read(e),
                from.read(f)));
  }

  public static <T, A, B, C, D, E, F, G> Struct<T> struct(
      String name,
      Of7<A, B, C, D, E, F, G, T> make,
      Field<T, A> a,
      Field<T, B> b,
      Field<T, C> c,
      Field<T, D> d,
      Field<T, E> e,
      Field<T, F> f,
      Field<T, G> g) {
    return new Struct<>(
        name,
        List.<Field<T, ?>>of(a, b, c, d, e, f, g),
        from ->
            make.apply(
                from.read(a),
                from.read(b),
                from.read(c),
                from.read(d),
                from.read(e),
                from.read(f),
                from.read(g)));
  }
}

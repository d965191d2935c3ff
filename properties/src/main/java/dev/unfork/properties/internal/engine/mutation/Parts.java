package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Values;
import io.vavr.control.Option;

/** Reads and replaces the parts of a value by its schema. */
final class Parts {
  private static final int DEEPEST_SHAPE = 5;
  private static final int MOST_COUNTED = 50;

  /** Gives the new value of each field. */
  interface Change<T> {
    <F> F apply(Schema.Field<T, F> field, F old);
  }

  /** Sees a value with no parts. */
  interface LeafTest {
    <T> boolean test(Schema<T> schema, T value);
  }

  private Parts() {}

  static <T> T rebuild(Schema.Struct<T> struct, T value, Change<T> change) {
    return struct
        .make()
        .apply(
            new Schema.Source<T>() {
              @Override
              public <F> F read(Schema.Field<T, F> field) {
                return change.apply(field, field.get().apply(value));
              }
            });
  }

  /** The value as one of another schema's, if that is its own. */
  @SuppressWarnings("unchecked")
  static <T, U> Option<U> as(Schema<U> wanted, Schema<T> schema, T value) {
    return isSame(wanted, schema) ? Option.some((U) value) : Option.none();
  }

  static boolean isSame(Schema<?> one, Schema<?> other) {
    return one == other;
  }

  /** Whether all leaves pass. */
  static <T> boolean allLeaves(Schema<T> schema, T value, LeafTest test) {
    if (schema instanceof Schema.Union<T> union) {
      return allOfKind(union.kindOf(value), value, test);
    } else if (schema instanceof Schema.Recursive<T> recursive) {
      return allLeaves(recursive.target().get(), value, test);
    } else if (schema instanceof Schema.Struct<T> struct) {
      return struct.fields().forAll(field -> allOfField(field, value, test));
    }
    return schema instanceof Schema.Many<T, ?> many
        ? allOfItems(many, value, test)
        : test.test(schema, value);
  }

  static <T> int countLeaves(Schema<T> schema, T value) {
    int[] count = {0};
    allLeaves(
        schema,
        value,
        new LeafTest() {
          @Override
          public <L> boolean test(Schema<L> leaf, L content) {
            return ++count[0] < MOST_COUNTED;
          }
        });
    return count[0];
  }

  /** The names of a message's kind, and of the kinds directly in that. */
  static <T> String kindOf(Schema<T> schema, T value) {
    return schema instanceof Schema.Union<T> union ? nameOf(union.kindOf(value), value) : "";
  }

  /**
   * A hash of what tends to choose a rule: the kinds, what is absent, and which numbers are past
   * their first values.
   */
  static <T> int shapeOf(Schema<T> schema, T value) {
    return shapeOf(schema, value, DEEPEST_SHAPE);
  }

  private static <T> int shapeOf(Schema<T> schema, T value, int depth) {
    if (schema instanceof Schema.Union<T> union) {
      return shapeOfKind(union.kindOf(value), value, depth);
    } else if (schema instanceof Schema.Struct<T> struct && depth > 0) {
      return struct
          .fields()
          .foldLeft(
              struct.name().hashCode(),
              (hash, field) -> 31 * hash + shapeOfField(field, value, depth - 1));
    } else if (schema instanceof Schema.Many<T, ?> many) {
      return isSame(schema, Values.SIGNATURES) || many.get().apply(value).isEmpty() ? 0 : 1;
    } else if (schema instanceof Schema.Choice<T> choice) {
      return choice.values().indexOf(value);
    }
    return as(Values.INT, schema, value).exists(number -> number > 1) ? 1 : 0;
  }

  private static <T, K> int shapeOfKind(Schema.Kind<T, K> kind, T value, int depth) {
    return shapeOf(kind.struct(), kind.narrow().apply(value).get(), depth);
  }

  private static <T, F> int shapeOfField(Schema.Field<T, F> field, T value, int depth) {
    return shapeOf(field.schema(), field.get().apply(value), depth);
  }

  private static <T, K> String nameOf(Schema.Kind<T, K> kind, T value) {
    K narrow = kind.narrow().apply(value).get();
    return kind.struct()
        .fields()
        .map(field -> kindIn(field, narrow))
        .prepend(kind.struct().name())
        .filter(name -> !name.isEmpty())
        .mkString(" ");
  }

  private static <T, F> String kindIn(Schema.Field<T, F> field, T value) {
    return kindOf(field.schema(), field.get().apply(value));
  }

  private static <T, K> boolean allOfKind(Schema.Kind<T, K> kind, T value, LeafTest test) {
    return allLeaves(kind.struct(), kind.narrow().apply(value).get(), test);
  }

  private static <T, F> boolean allOfField(Schema.Field<T, F> field, T value, LeafTest test) {
    return allLeaves(field.schema(), field.get().apply(value), test);
  }

  private static <T, E> boolean allOfItems(Schema.Many<T, E> many, T value, LeafTest test) {
    return many.get().apply(value).forAll(item -> allLeaves(many.item(), item, test));
  }
}

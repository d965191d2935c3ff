package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.Objects;

/** Counts the places of a value that can be changed. */
final class Sites {
  private static final int OF_A_KIND = 14;
  private static final int OF_A_LIST = 3;
  private static final int DEEPEST = 6;

  private Sites() {}

  /**
   * The name of a field, drawn so that a place deep inside is about as likely as one at the top.
   */
  static <T> String choose(Schema.Struct<T> struct, T value, SeededRandom random) {
    String chosen = "";
    int total = 0;
    for (Schema.Field<T, ?> field : struct.fields()) {
      int weight = weightOf(field, value);
      total += weight;
      chosen = random.between(1, total) <= weight ? field.name() : chosen;
    }
    return chosen;
  }

  /** How many fields two structs have alike, counting those of the structs in them. */
  static <T> int inCommon(Schema<T> schema, T one, T other) {
    if (schema instanceof Schema.Struct<T> struct) {
      return struct.fields().foldLeft(0, (sum, field) -> sum + inCommonOf(field, one, other));
    }
    return Objects.equals(one, other) ? 1 : 0;
  }

  private static <T, F> int inCommonOf(Schema.Field<T, F> field, T one, T other) {
    return inCommon(field.schema(), field.get().apply(one), field.get().apply(other));
  }

  private static <T, F> int weightOf(Schema.Field<T, F> field, T value) {
    boolean isEmpty =
        field.schema() instanceof Schema.Many<F, ?> many
            && many.optional()
            && many.get().apply(field.get().apply(value)).isEmpty();
    return isEmpty ? 2 * OF_A_LIST : weight(field.schema(), DEEPEST);
  }

  private static int weight(Schema<?> schema, int depth) {
    if (schema instanceof Schema.Union || schema instanceof Schema.Recursive || depth == 0) {
      return OF_A_KIND;
    } else if (schema instanceof Schema.Struct<?> struct) {
      int sum = 0;
      for (Schema.Field<?, ?> field : struct.fields()) {
        sum += weight(field.schema(), depth - 1);
      }
      return sum;
    } else if (schema instanceof Schema.Many<?, ?> many) {
      // A list is often empty, or its items are old.
      return OF_A_LIST + weight(many.item(), depth - 1) / 2;
    }
    return schema instanceof Schema.Opaque ? 1 : 2;
  }
}

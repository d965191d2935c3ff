package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * All parts of the messages that have been sent, by their schemas. Numbers are kept by the name of
 * their field.
 */
public final class SeenValues {
  private static final int RECENT = 6;

  private final Map<Schema<?>, List<?>> bySchema = new IdentityHashMap<>();
  private final Map<String, List<Long>> numbers = new HashMap<>();
  private final Set<Record> walked = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Adds a value, and all in it. */
  public <T> void add(Schema<T> schema, T value) {
    add(schema, value, "");
  }

  /** One of a schema: most often one of the last. */
  <T> Option<T> pick(Schema<T> schema, SeededRandom random) {
    return pick(of(schema), random);
  }

  /** Another of a schema, which often has much in common with this one, such as its signer. */
  <T> Option<T> like(Schema<T> schema, T model, SeededRandom random) {
    return io.vavr.collection.List.fill(random.oneOf(1, 4, 12), () -> pick(schema, random))
        .flatMap(each -> each)
        .filter(each -> !Objects.equals(each, model))
        .maxBy(each -> Sites.inCommon(schema, model, each));
  }

  Option<Long> number(String field, SeededRandom random) {
    return pick(numbers.getOrDefault(field, List.of()), random);
  }

  // A list is only ever filed under the schema of its items.
  @SuppressWarnings("unchecked")
  <T> List<T> of(Schema<T> schema) {
    return (List<T>) bySchema.computeIfAbsent(schema, first -> new ArrayList<>());
  }

  private static <T> Option<T> pick(List<T> all, SeededRandom random) {
    if (all.isEmpty()) {
      return Option.none();
    }
    int oldest = random.chance(0.5) ? Math.max(0, all.size() - RECENT) : 0;
    return Option.some(all.get(random.between(oldest, all.size() - 1)));
  }

  private <T> void add(Schema<T> schema, T value, String field) {
    if (schema instanceof Schema.Union<T> union) {
      addKind(union.kindOf(value), value);
    } else if (schema instanceof Schema.Recursive<T> recursive) {
      add(recursive.target().get(), value, field);
    } else if (schema instanceof Schema.Whole<T> whole) {
      append(
          numbers.computeIfAbsent(field, first -> new ArrayList<>()),
          whole.get().applyAsLong(value));
    } else if (schema instanceof Schema.Struct<T> struct) {
      if (!(value instanceof Record whole) || walked.add(whole)) {
        of(schema).add(value);
        struct.fields().forEach(each -> addField(each, value));
      }
    } else if (schema instanceof Schema.Many<T, ?> many) {
      of(schema).add(value);
      addItems(many, value, field);
    } else {
      append(of(schema), value);
    }
  }

  private static <T> void append(List<T> all, T value) {
    if (all.isEmpty() || !Objects.equals(all.get(all.size() - 1), value)) {
      all.add(value);
    }
  }

  private <T, K> void addKind(Schema.Kind<T, K> kind, T value) {
    add(kind.struct(), kind.narrow().apply(value).get(), "");
  }

  private <T, F> void addField(Schema.Field<T, F> field, T value) {
    add(field.schema(), field.get().apply(value), field.name());
  }

  private <T, E> void addItems(Schema.Many<T, E> many, T value, String field) {
    many.get().apply(value).forEach(item -> add(many.item(), item, field));
  }
}

package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.properties.internal.engine.keys.FaultySignature;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;

/**
 * Alters a message at a random place and depth, or makes one from the parts of others. The result
 * always has its type, so it gets past the parser and to the rules.
 */
public final class ValueMutator {
  private static final int DEEPEST_INVENTION = 5;
  private static final int LONGEST_LIST = 64;

  /** A part that has been replaced, which may then be replaced wherever else it stands. */
  private record Replacement<T>(Schema<T> schema, String field, T old, T fresh) {
    <U> Option<U> at(Schema<U> other, String name, U value) {
      boolean fits =
          Parts.isSame(schema, other)
              && (!(schema instanceof Schema.Whole) || field.isEmpty() || field.equals(name))
              && Objects.equals(old, value);
      return fits ? Parts.as(other, schema, fresh) : Option.none();
    }
  }

  private final SeenValues seen;
  private final SeededRandom random;
  private final Resigner resigner;
  private final LeafMutator leaves;
  private Option<Replacement<?>> last = Option.none();

  ValueMutator(SeenValues seen, Resigner resigner) {
    this.seen = seen;
    this.random = resigner.random();
    this.resigner = resigner;
    this.leaves = new LeafMutator(seen, random, resigner);
  }

  /** One for messages that have no signatures. */
  public static ValueMutator unsigned(SeenValues seen, SeededRandom random) {
    return new ValueMutator(
        seen,
        new Resigner(
            random,
            new PartyId(1),
            java.util.List.of(),
            FaultySignature.of(Set.of()),
            1,
            Resigner.Policy.RELABEL));
  }

  /** The value after so many changes. It may by chance be as it was. */
  public <T> T mutate(Schema<T> schema, T value, int changes) {
    T altered = value;
    try {
      for (int left = changes; left > 0; left--) {
        last = Option.none();
        altered = change(schema, altered, "");
        if (last.isDefined() && random.chance(0.5)) {
          altered = substitute(last.get(), schema, altered, "");
        }
      }
    } catch (IllegalArgumentException | NoSuchElementException noSuchValue) {
      return altered;
    }
    return altered;
  }

  /** The message with its outermost statement in another name. */
  <T> T rename(Schema<T> schema, T value, PartyId name) {
    if (schema instanceof Schema.Union<T> union) {
      return inKind(
          union.kindOf(value),
          value,
          new Rewrite() {
            @Override
            public <K> K apply(Schema<K> struct, K narrow) {
              return rename(struct, narrow, name);
            }
          });
    } else if (schema instanceof Schema.Struct<T> struct) {
      return Parts.rebuild(
          struct,
          resigner.rename(struct, value, name),
          new Parts.Change<T>() {
            @Override
            public <F> F apply(Schema.Field<T, F> field, F old) {
              return field.schema() instanceof Schema.Union
                  ? rename(field.schema(), old, name)
                  : old;
            }
          });
    }
    return value;
  }

  private interface Rewrite {
    <K> K apply(Schema<K> schema, K value);
  }

  private static <T, K> T inKind(Schema.Kind<T, K> kind, T value, Rewrite rewrite) {
    return kind.widen().apply(rewrite.apply(kind.struct(), kind.narrow().apply(value).get()));
  }

  private <T> T change(Schema<T> schema, T old, String field) {
    if (schema instanceof Schema.Recursive<T> recursive) {
      return change(recursive.target().get(), old, field);
    } else if (schema instanceof Schema.Union<T> union) {
      return random.chance(0.09) ? invent(schema, field, 0) : changeKind(union.kindOf(old), old);
    } else if (schema instanceof Schema.Struct<T> struct) {
      return random.chance(0.12)
          ? replaced(schema, field, old, seen.like(struct, old, random).getOrElse(old))
          : changeField(struct, old);
    } else if (schema instanceof Schema.Many<T, ?> many) {
      Option<Signatures> set = Parts.as(Values.SIGNATURES, schema, old);
      if (random.chance(0.15)) {
        return seen.pick(schema, random).getOrElse(old);
      }
      return set.isDefined()
          ? Parts.as(schema, Values.SIGNATURES, resigner.alter(set.get())).get()
          : changeItems(many, old, field);
    }
    return replaced(
        schema, random.chance(0.3) ? "" : field, old, leaves.change(schema, old, field));
  }

  private <T> T replaced(Schema<T> schema, String field, T old, T fresh) {
    last = Option.some(new Replacement<>(schema, field, old, fresh));
    return fresh;
  }

  private <T, K> T changeKind(Schema.Kind<T, K> kind, T old) {
    return kind.widen().apply(changeField(kind.struct(), kind.narrow().apply(old).get()));
  }

  private <T> T changeField(Schema.Struct<T> struct, T value) {
    if (struct.fields().isEmpty()) {
      return value;
    }
    String chosen = Sites.choose(struct, value, random);
    T changed =
        Parts.rebuild(
            struct,
            value,
            new Parts.Change<T>() {
              @Override
              public <F> F apply(Schema.Field<T, F> field, F old) {
                return field.name().equals(chosen) ? change(field.schema(), old, chosen) : old;
              }
            });
    return resigner.resign(struct, changed, chosen);
  }

  private <T, E> T changeItems(Schema.Many<T, E> many, T value, String field) {
    List<E> items = many.get().apply(value);
    Schema<E> item = many.item();
    if (items.isEmpty()) {
      return many.make().apply(List.of(invent(item, field, 1)));
    }
    int index = random.chance(0.3) ? items.size() - 1 : random.between(0, items.size() - 1);
    E one = items.get(index);
    List<E> changed =
        switch (random.between(1, many.optional() ? 6 : 13)) {
          case 1, 2, 3, 4 -> items.update(index, change(item, one, field));
          case 5 -> items.removeAt(index);
          case 6 -> items.update(index, invent(item, field, 1));
          case 7 -> items.take(random.oneOf(0, 1, items.size() / 2));
          case 8 ->
              random.chance(0.5)
                  ? items.append(one)
                  : items.update(random.between(0, items.size() - 1), one);
          case 9 ->
              List.fill(
                  items.size() + random.oneOf(0, 0, 1, 2),
                  random.chance(0.5) ? one : named(item, one, resigner.someFaulty()));
          case 10 ->
              items.insert(
                  random.oneOf(0, items.size()),
                  random.chance(0.5) ? change(item, one, field) : invent(item, field, 1));
          case 11 ->
              items
                  .take(random.between(0, items.size()))
                  .appendAll(List.ofAll(resigner.faulty()).map(name -> named(item, one, name)));
          case 12 ->
              List.ofAll(Parties.upTo(resigner.parties()))
                  .take(random.chance(0.6) ? items.size() : resigner.parties())
                  .map(name -> named(item, one, name));
          default -> random.chance(0.5) ? items.reverse() : items.drop(1);
        };
    return many.make().apply(changed.take(LONGEST_LIST));
  }

  private <E> E named(Schema<E> item, E value, PartyId name) {
    return item instanceof Schema.Recursive<E> recursive
        ? named(recursive.target().get(), value, name)
        : Parts.as(item, Values.PARTY, name).getOrElse(() -> rename(item, value, name));
  }

  /** A value of any kind, also of one that nobody has sent. */
  private <T> T invent(Schema<T> schema, String field, int depth) {
    if (schema instanceof Schema.Recursive<T> recursive) {
      return invent(recursive.target().get(), field, depth);
    } else if (schema instanceof Schema.Union<T> union) {
      return inventKind(likelyKind(union), depth);
    } else if (!(schema instanceof Schema.Struct || schema instanceof Schema.Many)) {
      return leaves.any(schema, field).get();
    }
    Option<T> known =
        random.chance(depth == 0 ? 0.3 : 0.8) ? seen.pick(schema, random) : Option.none();
    if (known.isDefined()) {
      return known.get();
    }
    return schema instanceof Schema.Struct<T> struct
        ? inventFields(struct, depth + 1)
        : inventItems((Schema.Many<T, ?>) schema, field, depth + 1);
  }

  // Most kinds of a union belong to inner protocols that this run does not have. Nothing else tries
  // one that nobody sends.
  private <T> Schema.Kind<T, ?> likelyKind(Schema.Union<T> union) {
    List<Schema.Kind<T, ?>> likely =
        union
            .kinds()
            .filter(
                kind ->
                    !seen.of(kind.struct()).isEmpty()
                        || kind.struct()
                            .fields()
                            .exists(
                                field ->
                                    field.schema() instanceof Schema.Struct
                                        && !seen.of(field.schema()).isEmpty()));
    likely =
        likely.appendAll(
            likely
                .filter(kind -> seen.of(kind.struct()).isEmpty())
                .flatMap(kind -> List.<Schema.Kind<T, ?>>of(kind, kind)));
    return random.pick((likely.isEmpty() || random.chance(0.2) ? union.kinds() : likely).asJava());
  }

  private <T, K> T inventKind(Schema.Kind<T, K> kind, int depth) {
    return kind.widen().apply(invent(kind.struct(), "", depth));
  }

  // Two parts of one type are often meant to be alike, as in a proof of guilt.
  private <T> T inventFields(Schema.Struct<T> struct, int depth) {
    SeenValues siblings = new SeenValues();
    T made =
        struct
            .make()
            .apply(
                new Schema.Source<T>() {
                  @Override
                  public <F> F read(Schema.Field<T, F> field) {
                    Schema<F> schema = field.schema();
                    Option<F> sibling =
                        schema instanceof Schema.Struct && random.chance(0.85)
                            ? siblings.pick(schema, random)
                            : Option.none();
                    F value =
                        sibling.isEmpty()
                            ? invent(schema, field.name(), depth)
                            : random.chance(0.5)
                                ? change(schema, sibling.get(), field.name())
                                : seen.like(schema, sibling.get(), random).getOrElse(sibling.get());
                    siblings.of(schema).add(value);
                    return value;
                  }
                });
    return resigner.resign(struct, made, "");
  }

  private <T, E> T inventItems(Schema.Many<T, E> many, String field, int depth) {
    int count = depth > DEEPEST_INVENTION ? 0 : random.between(0, many.optional() ? 1 : 2);
    return many.make().apply(List.fill(count, () -> invent(many.item(), field, depth)));
  }

  private <T> T substitute(Replacement<?> replacement, Schema<T> schema, T value, String field) {
    Option<T> direct = replacement.at(schema, field, value);
    if (direct.isDefined()) {
      return direct.get();
    } else if (schema instanceof Schema.Recursive<T> recursive) {
      return substitute(replacement, recursive.target().get(), value, field);
    } else if (schema instanceof Schema.Union<T> union) {
      return inKind(
          union.kindOf(value),
          value,
          new Rewrite() {
            @Override
            public <K> K apply(Schema<K> struct, K narrow) {
              return substitute(replacement, struct, narrow, "");
            }
          });
    } else if (schema instanceof Schema.Struct<T> struct) {
      return substituteFields(replacement, struct, value);
    }
    return schema instanceof Schema.Many<T, ?> many && !Parts.isSame(schema, Values.SIGNATURES)
        ? substituteItems(replacement, many, value, field)
        : value;
  }

  private <T> T substituteFields(Replacement<?> replacement, Schema.Struct<T> struct, T value) {
    java.util.List<String> changed = new ArrayList<>();
    T rebuilt =
        Parts.rebuild(
            struct,
            value,
            new Parts.Change<T>() {
              @Override
              public <F> F apply(Schema.Field<T, F> field, F old) {
                F fresh = substitute(replacement, field.schema(), old, field.name());
                if (fresh != old) {
                  changed.add(field.name());
                }
                return fresh;
              }
            });
    return changed.isEmpty() ? value : resigner.resign(struct, rebuilt, changed.get(0));
  }

  private <T, E> T substituteItems(
      Replacement<?> replacement, Schema.Many<T, E> many, T value, String field) {
    List<E> items = many.get().apply(value);
    List<E> fresh = items.map(item -> substitute(replacement, many.item(), item, field));
    return items.corresponds(fresh, (one, other) -> one == other)
        ? value
        : many.make().apply(fresh);
  }
}

package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import io.vavr.control.Option;

/** Another value for a place that has no parts: one nearby, or one that has been seen. */
record LeafMutator(SeenValues seen, SeededRandom random, Resigner resigner) {
  <T> T change(Schema<T> schema, T old, String field) {
    if (schema instanceof Schema.Whole<T> whole && !Parts.isSame(schema, Values.PARTY)) {
      return number(whole, near(whole.get().applyAsLong(old), field));
    } else if (schema instanceof Schema.Choice<T> choice) {
      return random.pick(choice.values().remove(old).asJava());
    } else if (schema instanceof Schema.Transactions<T> log) {
      return log.make().apply(near(log.get().apply(old)));
    } else if (schema instanceof Schema.Text<T> text && random.chance(0.4)) {
      return text.make().apply(invented().payload());
    }
    return any(schema, field).getOrElse(old);
  }

  /** One that need not resemble anything. There is none of a share, before one has been seen. */
  <T> Option<T> any(Schema<T> schema, String field) {
    if (Parts.isSame(schema, Values.PARTY)) {
      return Parts.as(
          schema,
          Values.PARTY,
          random.chance(0.4)
              ? resigner.someFaulty()
              : new PartyId(random.between(1, resigner.parties() + 1)));
    } else if (schema instanceof Schema.Whole<T> whole) {
      return Option.some(
          number(
              whole,
              seen.number(field, random).getOrElse(() -> (long) random.between(0, 2))
                  + random.oneOf(0, 0, 0, 0, 1, -1)));
    } else if (schema instanceof Schema.Choice<T> choice) {
      return Option.some(random.pick(choice.values().asJava()));
    } else if (schema instanceof Schema.Transactions<T> log) {
      return Option.some(log.make().apply(random.chance(0.7) ? seenLog() : near(seenLog())));
    } else if (schema instanceof Schema.Text<T> text) {
      return seen.pick(schema, random)
          .orElse(() -> Option.some(text.make().apply(invented().payload())));
    }
    Option<T> own = Parts.as(schema, Values.SIGNATURE, resigner.own());
    return own.isDefined() && random.chance(0.7)
        ? own
        : seen.pick(schema, random)
            .orElse(own)
            .orElse(() -> Parts.as(schema, Values.DIGEST, seenLog().digest()));
  }

  private static <T> T number(Schema.Whole<T> whole, long wanted) {
    return whole.make().apply(Math.max(whole.least(), Math.min(whole.most(), wanted)));
  }

  private long near(long old, String field) {
    int choice = random.between(1, 20);
    if (choice <= 12) {
      return old + random.oneOf(1, 1, -1);
    } else if (choice <= 15) {
      return seen.number(field, random).getOrElse(old);
    }
    return choice <= 18
        ? old + random.oneOf(2, 3, -2, resigner.parties())
        : random.oneOf(0, 0, -1, -2, Integer.MAX_VALUE, Integer.MIN_VALUE);
  }

  private Log near(Log old) {
    return switch (random.between(1, 10)) {
      case 1, 2 -> old.append(invented());
      case 3, 4 -> old.take(old.length() - 1).append(invented());
      case 5 -> old.take(old.length() - 1);
      case 6 ->
          old.appendAll(
              old.transactions().drop(random.between(0, Math.max(0, old.length() - 1))).take(1));
      case 7 ->
          random.chance(0.5) ? Log.empty() : Log.empty().append(invented()).appendAll(old.after(1));
      default -> seenLog();
    };
  }

  private Log seenLog() {
    return seen.pick(Values.LOG, random).getOrElse(Log.empty());
  }

  private Transaction invented() {
    return new Transaction("z" + random.between(1, 3));
  }
}

package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import io.vavr.control.Option;
import java.util.List;

/**
 * What the faulty do about the signatures beside a part that they have changed: leave them, which
 * relabels them, or make their own.
 *
 * @param faulty in order; none for an outsider
 * @param own their signature
 */
record Resigner(
    SeededRandom random,
    PartyId sender,
    List<PartyId> faulty,
    Signature own,
    int parties,
    Policy policy) {
  private static final String SIGNER = "signer";

  /** What it does throughout one message. */
  enum Policy {
    /** It signs nothing. */
    RELABEL,
    /** It signs again all that the faulty had signed. */
    OWN,
    /** It decides afresh at each depth, and also takes over statements of the correct. */
    MIXED
  }

  /** The struct, perhaps signed anew. The field that has been changed stays as it is. */
  <T> T resign(Schema.Struct<T> struct, T value, String changed) {
    if (policy == Policy.RELABEL || !struct.fields().exists(field -> isSignature(field.schema()))) {
      return value;
    }
    Option<PartyId> named = struct.fields().flatMap(field -> signerIn(field, value)).headOption();
    boolean isOthers = named.exists(party -> !faulty.contains(party));
    boolean takesOver =
        policy == Policy.MIXED && isOthers && !SIGNER.equals(changed) && random.chance(0.6);
    boolean signs =
        policy == Policy.OWN ? !isOthers : takesOver || random.chance(isOthers ? 0.2 : 0.8);
    return Parts.rebuild(
        struct,
        value,
        new Parts.Change<T>() {
          @Override
          public <F> F apply(Schema.Field<T, F> field, F old) {
            Schema<F> schema = field.schema();
            if (field.name().equals(changed)) {
              return old;
            } else if (SIGNER.equals(field.name()) && takesOver) {
              return Parts.as(schema, Values.PARTY, someFaulty()).getOrElse(old);
            }
            Option<Signatures> set = Parts.as(Values.SIGNATURES, schema, old);
            if (set.isDefined()) {
              return Parts.as(schema, Values.SIGNATURES, resign(set.get())).get();
            }
            return signs ? Parts.as(schema, Values.SIGNATURE, own).getOrElse(old) : old;
          }
        });
  }

  /** The struct in another name, if it has a signer. */
  <T> T rename(Schema.Struct<T> struct, T value, PartyId name) {
    return Parts.rebuild(
        struct,
        value,
        new Parts.Change<T>() {
          @Override
          public <F> F apply(Schema.Field<T, F> field, F old) {
            Option<F> signer =
                SIGNER.equals(field.name())
                    ? Parts.as(field.schema(), Values.PARTY, name)
                    : Option.none();
            return signer.orElse(Parts.as(field.schema(), Values.SIGNATURE, own)).getOrElse(old);
          }
        });
  }

  /** Another set: smaller, with the faulty, of the faulty alone, or in all names. */
  Signatures alter(Signatures old) {
    return switch (random.between(1, 8)) {
      case 1, 2 -> without(old);
      case 3 -> inNamesOf(faulty).and(without(without(old)));
      case 4 -> inNamesOf(faulty).and(old);
      case 5 -> inNamesOf(random.chance(0.3) ? List.of(someFaulty()) : faulty);
      case 6 -> old.and(inNamesOf(Parties.upTo(parties + random.oneOf(0, 0, 0, 3))));
      case 7 -> inNamesOf(random.sample(Parties.upTo(parties), Math.max(1, old.signers().size())));
      default -> random.chance(0.3) ? Signatures.none() : inNamesOf(Parties.upTo(parties));
    };
  }

  /** The sender, or another that it works with. */
  PartyId someFaulty() {
    return faulty.isEmpty() || faulty.contains(sender) && random.chance(0.7)
        ? sender
        : random.pick(faulty);
  }

  private Signatures resign(Signatures old) {
    int choice = random.between(1, 20);
    if (policy == Policy.OWN || choice <= 4) {
      return inNamesOf(faulty.stream().filter(old.signers()::contains).toList()).and(old);
    } else if (choice <= 16) {
      return choice <= 8 ? inNamesOf(faulty).and(old) : inNamesOf(faulty);
    }
    return alter(old);
  }

  private Signatures without(Signatures old) {
    if (old.signers().isEmpty()) {
      return old;
    }
    PartyId dropped = random.pick(old.signers().toJavaList());
    return old.filter((signer, signature) -> !signer.equals(dropped));
  }

  private Signatures inNamesOf(List<PartyId> names) {
    return Signatures.of(
        io.vavr.collection.TreeMap.<PartyId, PartyId, Signature>ofAll(
            names.stream(), name -> name, name -> own));
  }

  private static boolean isSignature(Schema<?> schema) {
    return Parts.isSame(schema, Values.SIGNATURE) || Parts.isSame(schema, Values.SIGNATURES);
  }

  private static <T, F> Option<PartyId> signerIn(Schema.Field<T, F> field, T value) {
    return SIGNER.equals(field.name())
        ? Parts.as(Values.PARTY, field.schema(), field.get().apply(value))
        : Option.none();
  }
}

package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Parties and logs as TLA+ values, and back. */
public final class Terms {
  private Terms() {}

  public static TlaValue of(PartyId party) {
    return TlaValue.of(party.number());
  }

  public static TlaValue of(Transaction transaction) {
    return TlaValue.of(transaction.payload());
  }

  public static TlaValue of(Log log) {
    return TlaValue.sequence(log.transactions(), Terms::of);
  }

  public static TlaValue set(Iterable<TlaValue> members) {
    return TlaValue.set(members, member -> member);
  }

  public static TlaValue setOf(Iterable<PartyId> parties) {
    return TlaValue.set(parties, Terms::of);
  }

  /** All that these records have in a field. */
  public static TlaValue union(List<TlaValue> records, String field) {
    return set(records.stream().flatMap(each -> each.getAll(field).stream()).toList());
  }

  /** A behaviour's parameters under the names of the constants, which start with a capital. */
  public static TlaValue.Struct constants(TlaValue parameters) {
    SortedMap<String, TlaValue> constants = new TreeMap<>();
    ((TlaValue.Struct) parameters)
        .fields()
        .forEach(
            (name, value) ->
                constants.put(Character.toUpperCase(name.charAt(0)) + name.substring(1), value));
    return new TlaValue.Struct(constants);
  }

  public static PartyId party(TlaValue value) {
    return new PartyId(value.asInt());
  }

  /** The party that takes a step, or signs a message. */
  public static PartyId by(TlaValue value) {
    return party(value.get("by"));
  }

  public static List<PartyId> parties(TlaValue value) {
    return value.elements().stream().map(Terms::party).toList();
  }

  public static List<String> payloads(TlaValue log) {
    return log.elements().stream().map(TlaValue::asText).toList();
  }

  public static Log log(TlaValue value) {
    return Log.empty().appendAll(payloads(value).stream().map(Transaction::new).toList());
  }

  /** Each party's number, from a sequence of them. */
  public static <T> Map<PartyId, T> byParty(TlaValue sequence, IntFunction<T> convert) {
    Map<PartyId, T> numbers = new TreeMap<>();
    sequence
        .asFunction()
        .forEach((at, item) -> numbers.put(party(at), convert.apply(item.asInt())));
    return numbers;
  }
}

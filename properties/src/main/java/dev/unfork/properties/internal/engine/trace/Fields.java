package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Clock;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * The kinds of field, and the fields that all protocols have. docs/formats.md says what they mean.
 */
public final class Fields {
  public static final Field<PartyId> PARTY =
      of("party", type("string"), Line::party, party -> TextNode.valueOf(party.toString()));
  public static final Field<Transaction> TRANSACTION =
      text("transaction").as(Transaction::new, Transaction::payload);

  public static final Field<Set<PartyId>> FAULTY = partySet("faulty");
  public static final Field<Log> GENESIS = wholeLog("genesis").orElse(Log.empty());
  public static final Field<Optional<Long>> MAX_DELAY =
      duration("maxDelay", 0, Times.MAX_TICKS).optional();
  public static final Field<Optional<Long>> LATE_FROM = time("lateFrom").optional();
  public static final Field<Long> GST = time("gst").orElse(0L);
  public static final Field<List<String>> WAIVE = texts("waive").orElse(List.of());

  /** Those that are not 1. */
  public static final Field<Map<PartyId, Long>> STAKES =
      numbers("stakes", Long.MAX_VALUE / 4 / Roster.MAX_PARTIES);

  static final List<String> TIME_UNITS =
      Stream.of(Clock.Unit.values()).map(Clock.Unit::toString).toList();
  static final Field<Optional<String>> TIME_UNIT = choice("timeUnit", TIME_UNITS).optional();
  static final Field<Long> CLOCK_SKEW = duration("clockSkew", 0).orElse(0L);
  static final Field<List<String>> IGNORE = texts("ignore").orElse(List.of());

  private static final String DURATION = "#/$defs/duration";

  private Fields() {}

  /** A time, in ticks. */
  public static Field<Long> time(String name) {
    return of(
        name,
        Wire.object("$ref", "#/$defs/time"),
        line -> Times.time(line.entry(), name, line.clock()),
        LongNode::valueOf);
  }

  /** A duration, in ticks, that is short enough to be multiplied. */
  public static Field<Long> duration(String name, long least) {
    return duration(name, least, Times.MAX_DURATION);
  }

  private static Field<Long> duration(String name, long least, long most) {
    return of(
        name,
        Wire.object("$ref", DURATION),
        line -> Times.duration(line.entry(), name, line.clock(), least, most),
        LongNode::valueOf);
  }

  /** A positive duration for each of some parties; by default for none. */
  public static Field<Map<PartyId, Long>> durations(String name, long most) {
    return byParty(name, party -> duration(party, 1, most));
  }

  static boolean hasDurations(Field<?> field) {
    return field.schema().findValuesAsText("$ref").contains(DURATION);
  }

  /** A string. */
  public static Field<String> text(String name) {
    return of(name, type("string"), line -> line.entry().text(name), TextNode::valueOf);
  }

  /** One of some words. */
  public static Field<String> choice(String name, List<String> words) {
    ObjectNode schema = Wire.object();
    words.forEach(schema.putArray("enum")::add);
    return of(name, schema, line -> line.entry().choice(name, words), TextNode::valueOf);
  }

  /** True or false. */
  public static Field<Boolean> flag(String name) {
    return of(name, type("boolean"), line -> line.entry().flag(name), BooleanNode::valueOf);
  }

  /** A whole number in a range, ends included. */
  public static Field<Long> number(String name, long least, long most) {
    ObjectNode schema = type("integer").put("minimum", least).put("maximum", most);
    return of(name, schema, line -> line.entry().number(name, least, most), LongNode::valueOf);
  }

  /** The same as an int. */
  public static Field<Integer> integer(String name, int least, int most) {
    return number(name, least, most).as(Long::intValue, Integer::longValue);
  }

  /** A number from 0. */
  public static Field<Long> count(String name) {
    return number(name, 0, Entry.MAX_TIME);
  }

  /** A number that is small enough to be multiplied, such as a window. */
  public static Field<Long> bound(String name, long least) {
    return number(name, least, Entry.MAX_DURATION);
  }

  /** A party, by its name. */
  public static Field<PartyId> party(String name) {
    return of(
        name,
        type("string"),
        line -> line.roster().party(line.entry(), name),
        party -> TextNode.valueOf(party.toString()));
  }

  /** Distinct parties. */
  public static Field<List<PartyId>> parties(String name) {
    return of(
        name,
        texts(name).schema().put("uniqueItems", true),
        line -> line.roster().parties(line.entry(), name),
        parties -> strings(parties.stream().map(PartyId::toString).toList()));
  }

  /** The same where their order means nothing. */
  public static Field<Set<PartyId>> partySet(String name) {
    return parties(name).as(LinkedHashSet::new, List::copyOf);
  }

  /** A positive number for each of some parties; by default for none. */
  public static Field<Map<PartyId, Long>> numbers(String name, long most) {
    return byParty(name, party -> number(party, 1, most));
  }

  private static Field<Map<PartyId, Long>> byParty(
      String name, Function<String, Field<Long>> each) {
    return Fields.<Map<PartyId, Long>>of(
            name,
            type("object").set("additionalProperties", each.apply(name).schema()),
            line -> {
              Line table = line.with(line.entry().nested(name));
              Map<PartyId, Long> numbers = new TreeMap<>();
              table
                  .entry()
                  .json()
                  .forEachEntry(
                      (party, value) ->
                          numbers.put(
                              line.roster().named(line.entry(), name, party),
                              table.get(each.apply(party))));
              return numbers;
            },
            numbers -> {
              ObjectNode json = Wire.object();
              new TreeMap<>(numbers).forEach((party, number) -> json.put(party.toString(), number));
              return json;
            })
        .orElse(Map.of());
  }

  /** A log, given whole. */
  public static Field<Log> wholeLog(String name) {
    return texts(name)
        .as(
            texts -> Log.of(texts.toArray(new String[0])),
            log -> log.transactions().map(Transaction::payload).toJavaList());
  }

  /** A party's log of some kind, whole or as a change to its last one of that kind. */
  public static Field<Log> log(String kind) {
    return log(
        line -> line.logs().read(line.entry(), line.party(), kind),
        (line, log) -> line.putLog(kind, log));
  }

  /** A log that is read and written in a way of its own. */
  public static Field<Log> log(Function<Line, Log> reader, BiConsumer<LineWriter, Log> writer) {
    return new Field<>("", Wire.object("$ref", "#/$defs/log"), false, reader, writer);
  }

  /** A list of objects, each a record with one component for each of these fields. */
  public static <R extends Record> Field<List<R>> records(
      String name, Class<R> type, Field<?>... fields) {
    RecordFields<R> items = new RecordFields<>(type, List.of(fields));
    return new Field<>(
        name,
        type("array").set("items", schemaOf(List.of(fields))),
        true,
        line -> line.nested(name).stream().map(item -> items.read(item, List.of())).toList(),
        (line, values) -> line.putEach(name, values, items::write));
  }

  /** The JSON Schema of an object with these fields. The party may be left to the file's header. */
  public static ObjectNode schemaOf(List<Field<?>> fields) {
    ObjectNode schema = type("object");
    for (Field<?> field : fields) {
      if (field.name().isEmpty()) {
        schema.setAll(field.schema());
      } else {
        schema.withObjectProperty("properties").set(field.name(), field.schema());
      }
      if (field.required() && !"party".equals(field.name())) {
        schema.withArrayProperty("required").add(field.name());
      }
    }
    return schema;
  }

  private static Field<List<String>> texts(String name) {
    ObjectNode schema = type("array").set("items", type("string"));
    return of(name, schema, line -> line.entry().texts(name), Fields::strings);
  }

  private static <T extends @NonNull Object> Field<T> of(
      String name, ObjectNode schema, Function<Line, T> reader, Function<T, JsonNode> json) {
    return new Field<>(
        name, schema, true, reader, (line, value) -> line.json().set(name, json.apply(value)));
  }

  private static JsonNode strings(List<String> texts) {
    return Wire.array(texts.stream().map(TextNode::valueOf).toList());
  }

  private static ObjectNode type(String name) {
    return Wire.object("type", name);
  }
}

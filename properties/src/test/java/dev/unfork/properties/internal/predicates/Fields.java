package dev.unfork.properties.internal.predicates;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The fields of a header or a line. */
record Fields(Map<String, Value> values) {
  static final Fields NONE = new Fields(Map.of());

  Fields with(String field, Value value) {
    Map<String, Value> more = new LinkedHashMap<>(values);
    more.put(field, value);
    return new Fields(more);
  }

  Fields with(String field, String word) {
    return with(field, new Value.Word(word));
  }

  Fields with(String field, long count) {
    return with(field, new Value.Count(count));
  }

  Fields with(String field, boolean set) {
    return with(field, new Value.Flag(set));
  }

  Fields withIf(boolean present, String field, Value value) {
    return present ? with(field, value) : this;
  }

  Fields withSpan(String field, long length) {
    return with(field, new Value.Span(length));
  }

  Fields withName(String field, String party) {
    return with(field, new Value.Name(party));
  }

  Fields withNames(String field, List<String> parties) {
    return with(field, new Value.Items(parties.stream().<Value>map(Value.Name::new).toList()));
  }

  Fields withLog(String field, List<String> log) {
    return with(field, new Value.Items(log.stream().<Value>map(Value.Word::new).toList()));
  }

  Fields withAll(Fields others) {
    Map<String, Value> more = new LinkedHashMap<>(values);
    more.putAll(others.values);
    return new Fields(more);
  }

  boolean has(String field) {
    return values.containsKey(field);
  }

  boolean flag(String field) {
    return values.get(field) instanceof Value.Flag flag && flag.set();
  }

  /** A word or a name; empty if it is absent. */
  String text(String field) {
    return has(field) ? textOf(values.get(field)) : "";
  }

  /** A log or a list of parties; empty if it is absent. */
  List<String> texts(String field) {
    return items(field).stream().map(Fields::textOf).toList();
  }

  List<Fields> objects(String field) {
    return items(field).stream().map(item -> ((Value.Nested) item).fields()).toList();
  }

  long number(String field) {
    return numberOf(values.get(field));
  }

  long number(String field, long otherwise) {
    return has(field) ? number(field) : otherwise;
  }

  /** A party's number in a table, such as its stake. */
  long number(String field, String party, long otherwise) {
    return values.get(field) instanceof Value.Own own && own.party().equals(party)
        ? numberOf(own.value())
        : otherwise;
  }

  String json(Spelling spelling) {
    StringJoiner json = new StringJoiner(",", "{", "}");
    values.forEach((field, value) -> json.add(Spelling.quote(field) + ":" + value.json(spelling)));
    return json.toString();
  }

  private List<Value> items(String field) {
    return has(field) ? ((Value.Items) values.get(field)).items() : List.of();
  }

  private static String textOf(Value value) {
    return value instanceof Value.Name name ? name.party() : ((Value.Word) value).word();
  }

  private static long numberOf(Value value) {
    if (value instanceof Value.Moment moment) {
      return moment.time();
    }
    return value instanceof Value.Span span ? span.length() : ((Value.Count) value).count();
  }
}

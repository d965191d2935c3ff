package dev.unfork.properties.internal.predicates;

import java.util.List;
import java.util.StringJoiner;

/** The value of a field. Its kind says what a renaming or another clock does to it. */
sealed interface Value {
  String json(Spelling spelling);

  /** A string that names no party. */
  record Word(String word) implements Value {
    @Override
    public String json(Spelling spelling) {
      return Spelling.quote(word);
    }
  }

  /** A number that is no time. */
  record Count(long count) implements Value {
    @Override
    public String json(Spelling spelling) {
      return Long.toString(count);
    }
  }

  /** True or false. */
  record Flag(boolean set) implements Value {
    @Override
    public String json(Spelling spelling) {
      return Boolean.toString(set);
    }
  }

  /** A point in time. */
  record Moment(long time) implements Value {
    @Override
    public String json(Spelling spelling) {
      return spelling.time(time);
    }
  }

  /** A duration. */
  record Span(long length) implements Value {
    @Override
    public String json(Spelling spelling) {
      return spelling.duration(length);
    }
  }

  /** A party. */
  record Name(String party) implements Value {
    @Override
    public String json(Spelling spelling) {
      return spelling.name(party);
    }
  }

  /** A log, or a list of parties or of objects. */
  record Items(List<Value> items) implements Value {
    @Override
    public String json(Spelling spelling) {
      StringJoiner json = new StringJoiner(",", "[", "]");
      items.forEach(item -> json.add(item.json(spelling)));
      return json.toString();
    }
  }

  /** A value for one party; the others have their default. */
  record Own(String party, Value value) implements Value {
    @Override
    public String json(Spelling spelling) {
      return "{" + spelling.name(party) + ":" + value.json(spelling) + "}";
    }
  }

  /** An object within a line. */
  record Nested(Fields fields) implements Value {
    @Override
    public String json(Spelling spelling) {
      return fields.json(spelling);
    }
  }
}

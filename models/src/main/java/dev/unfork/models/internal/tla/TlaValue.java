package dev.unfork.models.internal.tla;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A TLA+ value. Its {@code toString} is its TLA+ syntax. */
public sealed interface TlaValue {
  /** An integer. */
  record Int(long value) implements TlaValue {
    @Override
    public String toString() {
      return Long.toString(value);
    }
  }

  /** TRUE or FALSE. */
  record Bool(boolean value) implements TlaValue {
    @Override
    public String toString() {
      return value ? "TRUE" : "FALSE";
    }
  }

  /** A string. */
  record Text(String value) implements TlaValue {
    // TLA+ has no escape for most characters. Spelling them out keeps distinct texts distinct, and
    // keeps any text from ending the string or the module.
    @Override
    public String toString() {
      StringBuilder quoted = new StringBuilder("\"");
      for (char c : value.toCharArray()) {
        boolean loneDash = c == '-' && quoted.charAt(quoted.length() - 1) != '-';
        boolean plain =
            c < 128
                && (Character.isLetterOrDigit(c) || c == ' ' || c == '_' || c == '.' || loneDash);
        quoted.append(plain ? String.valueOf(c) : "%" + HexFormat.of().toHexDigits(c));
      }
      return quoted.append('"').toString();
    }
  }

  /** A set. */
  record SetOf(Set<TlaValue> members) implements TlaValue {
    @Override
    public String toString() {
      return render(TlaValue::toString);
    }
  }

  /** A sequence. */
  record Sequence(List<TlaValue> items) implements TlaValue {
    @Override
    public String toString() {
      return render(TlaValue::toString);
    }
  }

  /** A record, with at least one field. */
  record Struct(SortedMap<String, TlaValue> fields) implements TlaValue {
    /** A copy with one field added or replaced. */
    public Struct with(String name, TlaValue value) {
      SortedMap<String, TlaValue> more = new TreeMap<>(fields);
      more.put(name, value);
      return new Struct(Collections.unmodifiableSortedMap(more));
    }

    public Struct with(String name, long value) {
      return with(name, TlaValue.of(value));
    }

    public Struct with(String name, boolean value) {
      return with(name, TlaValue.of(value));
    }

    public Struct with(String name, String value) {
      return with(name, TlaValue.of(value));
    }

    @Override
    public String toString() {
      return render(TlaValue::toString);
    }
  }

  /** Any other function. */
  record Mapping(Map<TlaValue, TlaValue> pairs) implements TlaValue {
    @Override
    public String toString() {
      return render(TlaValue::toString);
    }
  }

  /** An integer. */
  static TlaValue of(long value) {
    return new Int(value);
  }

  /** A truth value. */
  static TlaValue of(boolean value) {
    return new Bool(value);
  }

  /** A string. */
  static TlaValue of(String value) {
    return new Text(value);
  }

  /** The set of the converted items. */
  static <T> TlaValue set(Iterable<T> items, Function<? super T, ? extends TlaValue> convert) {
    Set<TlaValue> members = new LinkedHashSet<>();
    items.forEach(item -> members.add(convert.apply(item)));
    return new SetOf(Collections.unmodifiableSet(members));
  }

  /** The sequence of the converted items. */
  static <T> TlaValue sequence(Iterable<T> items, Function<? super T, ? extends TlaValue> convert) {
    List<TlaValue> converted = new ArrayList<>();
    items.forEach(item -> converted.add(convert.apply(item)));
    return new Sequence(Collections.unmodifiableList(converted));
  }

  /** A record with one field; {@link Struct#with} adds more. */
  static Struct struct(String name, TlaValue value) {
    return struct().with(name, value);
  }

  /** The start of a record, which is no value until {@link Struct#with} has added a field. */
  static Struct struct() {
    return new Struct(Collections.emptySortedMap());
  }

  /** The syntax of this value, with its parts written by the given function. */
  default String render(Function<TlaValue, String> part) {
    if (this instanceof SetOf || this instanceof Sequence) {
      String inside = elements().stream().map(part).collect(Collectors.joining(", "));
      return this instanceof SetOf ? "{" + inside + "}" : "<<" + inside + ">>";
    }
    if (this instanceof Struct struct) {
      return struct.fields.entrySet().stream()
          .map(field -> field.getKey() + " |-> " + part.apply(field.getValue()))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (this instanceof Mapping mapping) {
      return mapping.pairs.entrySet().stream()
          .map(pair -> part.apply(pair.getKey()) + " :> " + part.apply(pair.getValue()))
          .collect(Collectors.joining(" @@ ", "(", ")"));
    }
    return toString();
  }

  /** This as an integer. */
  default int asInt() {
    if (this instanceof Int number) {
      return Math.toIntExact(number.value);
    }
    throw new IllegalArgumentException("not an integer: " + this);
  }

  /** This as a truth value. */
  default boolean asBoolean() {
    if (this instanceof Bool bool) {
      return bool.value;
    }
    throw new IllegalArgumentException("not a truth value: " + this);
  }

  /** This as a string. */
  default String asText() {
    if (this instanceof Text text) {
      return text.value;
    }
    throw new IllegalArgumentException("not a string: " + this);
  }

  /** The members of a set, or the items of a sequence. */
  default List<TlaValue> elements() {
    if (this instanceof SetOf set) {
      return List.copyOf(set.members);
    }
    if (this instanceof Sequence sequence) {
      return sequence.items;
    }
    throw new IllegalArgumentException("neither a set nor a sequence: " + this);
  }

  /** This as a function. TLC prints one whose domain is 1 to n as a sequence. */
  default Map<TlaValue, TlaValue> asFunction() {
    if (this instanceof Mapping mapping) {
      return mapping.pairs;
    }
    Map<TlaValue, TlaValue> pairs = new LinkedHashMap<>();
    elements().forEach(item -> pairs.put(of(pairs.size() + 1), item));
    return pairs;
  }

  /** A field of a record. */
  default TlaValue get(String name) {
    TlaValue value = this instanceof Struct struct ? struct.fields.get(name) : null;
    if (value == null) {
      throw new IllegalArgumentException("no field " + name + " in " + this);
    }
    return value;
  }

  /** A field that is an integer. */
  default int getInt(String name) {
    return get(name).asInt();
  }

  /** A field that is a string. */
  default String getText(String name) {
    return get(name).asText();
  }

  /** The elements of a field. */
  default List<TlaValue> getAll(String name) {
    return get(name).elements();
  }
}

package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The fields of a short line, in their order. A hash table takes longer to make than they take to
 * search.
 */
// The type checker cannot see that the keys are those of the map.
@SuppressWarnings("keyfor")
final class FewFields extends AbstractMap<String, JsonNode> {
  /** The names of the fields, which lines that are alike share. */
  static final class Keys extends AbstractSet<String> {
    private static final int MOST_CONTINUATIONS = 8;

    private final String[] all;
    private final int[] hashes;

    /** The last name, as a line spells it after its opening quote. */
    final char[] spelling;

    /** Those with one more that have been seen, the latest last. */
    Keys[] continuations = {};

    /** None. */
    Keys() {
      this(new String[0]);
    }

    private Keys(String[] all) {
      this.all = all;
      this.hashes = Stream.of(all).mapToInt(String::hashCode).toArray();
      this.spelling = (all.length == 0 ? "" : all[all.length - 1] + '"').toCharArray();
    }

    /** These and one more. */
    Keys and(String name) {
      for (Keys known : continuations) {
        if (known.all[all.length].equals(name)) {
          return known;
        }
      }
      // The judge asks for fields by constants, which are interned too.
      Keys more =
          new Keys(Stream.concat(Stream.of(all), Stream.of(name.intern())).toArray(String[]::new));
      long dropped = continuations.length < MOST_CONTINUATIONS ? 0 : 1;
      continuations =
          Stream.concat(Stream.of(continuations).skip(dropped), Stream.of(more))
              .toArray(Keys[]::new);
      return more;
    }

    /** The place of a name, or -1. */
    int indexOf(String name) {
      int hash = name.hashCode();
      for (int index = 0; index < hashes.length; index++) {
        if (hashes[index] == hash && all[index].equals(name)) {
          return index;
        }
      }
      return -1;
    }

    @Override
    public int size() {
      return all.length;
    }

    @Override
    public Iterator<String> iterator() {
      return Arrays.asList(all).iterator();
    }
  }

  private static final int USUAL = 6;

  private Keys names;
  private @Nullable JsonNode[] values = new JsonNode[USUAL];

  /** None yet. */
  FewFields(Keys none) {
    this.names = none;
  }

  Keys keys() {
    return names;
  }

  /** Adds the field that these names have beyond its own. */
  void add(Keys more, JsonNode value) {
    if (names.size() == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    values[names.size()] = value;
    names = more;
  }

  @Override
  public int size() {
    return names.size();
  }

  @Override
  public @Nullable JsonNode get(@Nullable Object name) {
    int index = name instanceof String text ? names.indexOf(text) : -1;
    return index < 0 ? null : values[index];
  }

  @Override
  public @Nullable JsonNode put(String name, JsonNode value) {
    JsonNode before = get(name);
    if (before == null) {
      add(names.and(name), value);
    } else {
      values[names.indexOf(name)] = value;
    }
    return before;
  }

  @Override
  public Set<Map.Entry<String, JsonNode>> entrySet() {
    Map<String, JsonNode> all = new LinkedHashMap<>();
    names.forEach(name -> all.put(name, Objects.requireNonNullElse(get(name), NullNode.instance)));
    return Collections.unmodifiableMap(all).entrySet();
  }

  /** An object with such fields. */
  // Jackson's own deepCopy is unchecked.
  @SuppressWarnings("unchecked")
  static final class Node extends ObjectNode {
    private static final long serialVersionUID = 1L;

    private final transient FewFields fields;

    Node(FewFields fields) {
      super(JsonNodeFactory.instance, fields);
      this.fields = fields;
    }

    Keys keys() {
      return fields.names;
    }
  }
}

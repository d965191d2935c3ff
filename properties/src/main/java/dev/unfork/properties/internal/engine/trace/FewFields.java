package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The fields of a short line, in their order. A hash table takes longer to make than they take to
 * search.
 */
final class FewFields extends AbstractMap<String, JsonNode> {
  private static final int MOST = 24;

  private String[] names = {"", "", "", "", "", ""};
  private @Nullable JsonNode[] values = new JsonNode[names.length];
  private int size;

  /** Whether a search would now be slow. */
  boolean isFull() {
    return size >= MOST;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Set<String> keySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<String> iterator() {
        return Arrays.asList(names).subList(0, size).iterator();
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  @Override
  public @Nullable JsonNode get(@Nullable Object name) {
    int index = name instanceof String text ? indexOf(text) : size;
    return index < size ? values[index] : null;
  }

  @Override
  public @Nullable JsonNode put(String name, JsonNode value) {
    int index = indexOf(name);
    if (index == names.length) {
      String[] more = new String[2 * size];
      Arrays.fill(more, "");
      System.arraycopy(names, 0, more, 0, size);
      names = more;
      values = Arrays.copyOf(values, 2 * size);
    }
    JsonNode before = values[index];
    names[index] = name;
    values[index] = value;
    size = Math.max(size, index + 1);
    return before;
  }

  @Override
  public Set<Map.Entry<String, JsonNode>> entrySet() {
    Map<String, JsonNode> all = new LinkedHashMap<>();
    for (int index = 0; index < size; index++) {
      all.put(names[index], Objects.requireNonNullElse(values[index], NullNode.instance));
    }
    return Collections.unmodifiableMap(all).entrySet();
  }

  private int indexOf(String name) {
    int hash = name.hashCode();
    int index = 0;
    while (index < size && (names[index].hashCode() != hash || !names[index].equals(name))) {
      index++;
    }
    return index;
  }
}

package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One spelling for each message or event, so that the order of keys and of sets does not matter,
 * nor a field that is null or false.
 */
record Canonical(Set<String> unorderedFields) {
  /** The items of a list, by their spelling. */
  Map<String, JsonNode> index(JsonNode items) {
    Map<String, JsonNode> index = new LinkedHashMap<>();
    items.forEach(item -> index.put(spell(item), item));
    return index;
  }

  String spell(JsonNode node) {
    return spell(node, false);
  }

  private String spell(JsonNode node, boolean unordered) {
    if (node.isArray()) {
      Stream<String> items = node.valueStream().map(this::spell);
      return (unordered ? items.sorted() : items).collect(Collectors.joining(",", "[", "]"));
    }
    if (node.isObject()) {
      List<String> fields = new ArrayList<>();
      node.forEachEntry(
          (name, value) -> {
            if (!value.isNull() && !value.equals(BooleanNode.FALSE)) {
              fields.add(
                  TextNode.valueOf(name) + ":" + spell(value, unorderedFields.contains(name)));
            }
          });
      return fields.stream().sorted().collect(Collectors.joining(",", "{", "}"));
    }
    return node.canConvertToExactIntegral() && node.canConvertToLong()
        ? Long.toString(node.asLong())
        : node.toString();
  }
}

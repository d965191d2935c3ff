package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The numbers of a message that could count views, rounds or heights. */
final class Counters {
  private static final int DEEPEST = 2;

  private Counters() {}

  /** Where they stand, outside lists and other parties' statements. */
  static List<JsonPointer> of(JsonNode message, String author) {
    List<JsonPointer> found = new ArrayList<>();
    collect(message, JsonPointer.empty(), author, DEEPEST, found);
    return found;
  }

  private static void collect(
      JsonNode node, JsonPointer at, String author, int depth, List<JsonPointer> found) {
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (field.getValue().isInt() && !field.getKey().equals(author)) {
        found.add(at.appendProperty(field.getKey()));
      } else if (depth > 1 && !(node.has(author) && field.getValue().has(author))) {
        collect(field.getValue(), at.appendProperty(field.getKey()), author, depth - 1, found);
      }
    }
  }
}

package dev.unfork.properties.internal.engine.attack;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One place in which an altered message differs from its original. A side that lacks it is missing.
 */
record Change(JsonPointer place, JsonNode before, JsonNode after) {
  private static final int QUOTED_CHARS = 70;

  /** All such places, as deep as the two have one shape. */
  static List<Change> between(JsonNode original, JsonNode altered) {
    List<Change> changes = new ArrayList<>();
    collect(JsonPointer.empty(), original, altered, changes);
    return changes;
  }

  /** A copy of the altered message that has the original's value in this place. */
  JsonNode undoneIn(JsonNode altered) {
    JsonPointer head = place.head();
    if (head == null) {
      return before;
    }
    JsonNode copy = altered.deepCopy();
    if (copy.at(head) instanceof ArrayNode list) {
      list.set(place.last().getMatchingIndex(), before);
    } else if (before.isMissingNode()) {
      ((ObjectNode) copy.at(head)).remove(place.last().getMatchingProperty());
    } else {
      ((ObjectNode) copy.at(head)).set(place.last().getMatchingProperty(), before);
    }
    return copy;
  }

  @Override
  public String toString() {
    return (place.matches() ? "all" : place.toString().substring(1))
        + ": "
        + show(before)
        + " → "
        + show(after);
  }

  private static String show(JsonNode value) {
    if (value.isArray() && value.toString().length() > QUOTED_CHARS) {
      return value.size() + (value.size() == 1 ? " entry" : " entries");
    }
    return value.isMissingNode() ? "nothing" : Text.cut(value.toString(), QUOTED_CHARS);
  }

  private static void collect(
      JsonPointer at, JsonNode before, JsonNode after, List<Change> changes) {
    if (before.equals(after)) {
      return;
    } else if (before.isObject() && after.isObject()) {
      Set<String> names = new LinkedHashSet<>();
      before.fieldNames().forEachRemaining(names::add);
      after.fieldNames().forEachRemaining(names::add);
      names.forEach(
          name -> collect(at.appendProperty(name), before.path(name), after.path(name), changes));
    } else if (before.isArray() && after.isArray() && before.size() == after.size()) {
      for (int k = 0; k < before.size(); k++) {
        collect(at.appendIndex(k), before.path(k), after.path(k), changes);
      }
    } else {
      changes.add(new Change(at, before, after));
    }
  }
}

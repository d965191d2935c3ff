package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/**
 * One value in the place of another, wherever that stands.
 *
 * @param key the only field that it applies to; empty for all but the author's
 * @param shallow whether it leaves lists of objects alone, as a certificate is
 */
record Substitution(JsonNode old, JsonNode fresh, String key, boolean shallow) {

  /** Alters a message in place, and says whether the old value stood anywhere. */
  boolean applyTo(JsonNode node, String author) {
    boolean changed = false;
    if (node instanceof ObjectNode object) {
      for (Map.Entry<String, JsonNode> field : object.properties()) {
        boolean meant = key.isEmpty() ? !field.getKey().equals(author) : key.equals(field.getKey());
        if (meant && field.getValue().equals(old)) {
          field.setValue(fresh.deepCopy());
          changed = true;
        } else {
          changed |= applyTo(field.getValue(), author);
        }
      }
    } else if (node instanceof ArrayNode list) {
      for (int k = 0; k < list.size(); k++) {
        if (key.isEmpty() && list.path(k).equals(old)) {
          list.set(k, fresh.deepCopy());
          changed = true;
        } else if (!(shallow && list.path(k).isObject() && list.size() > 1)) {
          changed |= applyTo(list.path(k), author);
        }
      }
    }
    return changed;
  }
}

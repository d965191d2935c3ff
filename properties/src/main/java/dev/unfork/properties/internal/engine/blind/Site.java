package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A place in a message that is being altered.
 *
 * @param field its name in an object
 * @param index its place in a list
 * @param key under which its like are found in other messages
 */
record Site(JsonNode parent, String field, int index, String key, int depth) {
  /** The key of a whole message. */
  static final String ROOT = "$";

  JsonNode value() {
    return parent.isArray() ? parent.path(index) : parent.path(field);
  }

  void set(JsonNode value) {
    if (parent instanceof ArrayNode list) {
      list.set(index, value.deepCopy());
    } else {
      ((ObjectNode) parent).set(field, value.deepCopy());
    }
  }

  /** The place of the one message in a list. */
  static Site of(ArrayNode holder) {
    return new Site(holder, "", 0, ROOT, 0);
  }

  /** The places directly below it, apart from its signature. */
  List<Site> parts(String author) {
    JsonNode node = value();
    List<Site> parts = new ArrayList<>(node.size());
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      String name = entry.getKey();
      if (!name.equals(author) && !Wire.FORGED.equals(name)) {
        parts.add(new Site(node, name, 0, keyOf(key, name), depth + 1));
      }
    }
    for (int k = 0; node.isArray() && k < node.size(); k++) {
      parts.add(new Site(node, "", k, keyOf(key, node, k), depth + 1));
    }
    return parts;
  }

  /** An object whose names are numbers is a table, and its values are all alike. */
  static String keyOf(String above, String name) {
    return !name.isEmpty() && Character.isDigit(name.charAt(0)) ? above + "{}" : name;
  }

  static String keyOf(String above, JsonNode list, int index) {
    return above + (isTuple(list) ? "[" + index + "]" : "[]");
  }

  /** A list of mixed types is a tuple: its places differ, and its length is part of its shape. */
  static boolean isTuple(JsonNode list) {
    JsonNode first = list.path(0);
    return first.getNodeType() != list.path(list.size() - 1).getNodeType()
        || list.size() > 2 && first.getNodeType() != list.path(1).getNodeType();
  }
}

package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.properties.internal.engine.process.ExactJson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** JSON that refuses to be changed, so that all nodes in one JVM can share a message. */
public final class Frozen {
  // Jackson's own deepCopy is unchecked.
  @SuppressWarnings("unchecked")
  private static final class FrozenObject extends ObjectNode {
    private static final long serialVersionUID = 1L;
    private int hash;

    FrozenObject(Map<String, JsonNode> fields) {
      super(JsonNodeFactory.instance, Collections.unmodifiableMap(fields));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other || other instanceof ObjectNode object && super.equals(object);
    }

    @Override
    public int hashCode() {
      hash = hash == 0 ? super.hashCode() : hash;
      return hash;
    }
  }

  private Frozen() {}

  /** The value as it would come out of text, in which a number has no width. */
  public static JsonNode of(JsonNode value) {
    if (value instanceof FrozenObject) {
      return value;
    } else if (value.isObject()) {
      Map<String, JsonNode> fields = new LinkedHashMap<>(2 * value.size());
      for (Map.Entry<String, JsonNode> field : value.properties()) {
        fields.put(field.getKey(), of(field.getValue()));
      }
      return new FrozenObject(fields);
    } else if (value.isArray()) {
      List<JsonNode> items = new ArrayList<>(value.size());
      for (JsonNode item : value) {
        items.add(of(item));
      }
      return new ArrayNode(JsonNodeFactory.instance, Collections.unmodifiableList(items));
    }
    if (value.isBinary()) {
      // The bytes may be changed later. Their text cannot, and binaryValue() reads it.
      return TextNode.valueOf(value.asText());
    } else if (value.isPojo()) {
      throw new IllegalArgumentException(
          "a value must be JSON, and this holds a Java object; use valueToTree");
    }
    return value.isIntegralNumber() && !value.isInt()
        ? ExactJson.number(value.bigIntegerValue())
        : value;
  }
}

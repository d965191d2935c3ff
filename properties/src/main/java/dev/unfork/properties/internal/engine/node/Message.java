package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.process.ExactJson;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A message of a program, which is any JSON. Nobody may change it. */
public final class Message {
  private static final List<String> USUAL_TAGS = List.of("type", "kind", "tag", "op", "phase");

  /** What could name a type, unlike a hash or one of the transactions tx1, x1 and y1. */
  private static final Pattern WORD =
      Pattern.compile("(?!(tx|x|y)[0-9])([0-9]-)?[A-Za-z][A-Za-z_ .-]{0,30}[12]?");

  private static final int FIELDS_NAMED = 4;

  private final JsonNode json;
  private @Nullable String kind;
  private @Nullable JsonNode frozen;
  private byte @Nullable [] bytes;

  /** One with this JSON. */
  public Message(JsonNode json) {
    this.json = json;
  }

  /** Its value. */
  public JsonNode json() {
    return json;
  }

  /** A name for its shape: a guess at its type, or else the names of its fields. */
  public String kind() {
    String known = kind;
    if (known == null) {
      known = tagOf(json).orElseGet(() -> shapeOf(json));
      kind = known;
    }
    return known;
  }

  /** Its value for users' code, which is made once for all receivers. */
  public JsonNode frozen() {
    JsonNode known = frozen;
    if (known == null) {
      known = Frozen.of(json);
      frozen = known;
    }
    return known;
  }

  /** Its text, which is made once for all receivers. */
  byte[] bytes() {
    byte[] known = bytes;
    if (known == null) {
      known = ExactJson.bytes(json);
      bytes = known;
    }
    return known;
  }

  private static Optional<String> tagOf(JsonNode node) {
    for (String tag : USUAL_TAGS) {
      JsonNode value = node.path(tag);
      if (value.isTextual() && !value.asText().isEmpty()) {
        return Optional.of(Text.cut(value.asText(), 40));
      }
    }
    if (node.isObject() && node.size() == 1) {
      return Optional.of(Text.cut(node.fieldNames().next(), 40));
    }
    for (JsonNode child : node.isTextual() ? List.of(node) : node) {
      if (child.isTextual() && WORD.matcher(child.asText()).matches()) {
        return Optional.of(child.asText());
      }
    }
    return node.valueStream()
        .filter(JsonNode::isObject)
        .flatMap(child -> tagOf(child).stream())
        .findFirst();
  }

  private static String shapeOf(JsonNode node) {
    if (!node.isObject()) {
      return node.getNodeType().name().toLowerCase(Locale.ROOT);
    }
    return node.propertyStream()
        .<String>map(Map.Entry::getKey)
        .filter(name -> !Wire.FORGED.equals(name))
        .sorted()
        .limit(FIELDS_NAMED)
        .map(name -> Text.cut(name, 20))
        .collect(Collectors.joining(",", "{", "}"));
  }
}

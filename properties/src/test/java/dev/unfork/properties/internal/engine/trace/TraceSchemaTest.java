package dev.unfork.properties.internal.engine.trace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/trace.schema.json is what the tables of facts give. With -Dunfork.rewrite it is written. */
class TraceSchemaTest {
  private static final Path FILE = Path.of("../docs/trace.schema.json");
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private static final String FRAME =
      """
      {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "One line of an Unfork trace, format 1",
        "description": "formats.md says what the fields mean. The judge is more lenient about how numbers are spelt, and stricter about what refers to what.",
        "type": "object",
        "if": {"required": ["event"]},
        "then": {"$ref": "#/$defs/event"},
        "else": {"$ref": "#/$defs/header"},
        "$defs": {
          "time": {"type": ["number", "string"], "minimum": 0},
          "duration": {"type": ["number", "string"], "minimum": 0},
          "log": {
            "properties": {
              "log": {"type": "array", "items": {"type": "string"}},
              "add": {"type": "array", "items": {"type": "string"}},
              "keep": {"type": "integer", "minimum": 0}
            },
            "oneOf": [{"required": ["log"]}, {"anyOf": [{"required": ["add"]}, {"required": ["keep"]}]}]
          }
        }
      }
      """;

  @Test
  void theSchemaFollowsFromTheTables() throws IOException {
    ObjectNode schema = (ObjectNode) MAPPER.readTree(FRAME);
    schema.withObjectProperty("$defs").<ObjectNode>set("header", header()).set("event", event());
    String text = layout(schema, "") + "\n";
    if (Boolean.getBoolean("unfork.rewrite")) {
      Files.writeString(FILE, text);
    }
    assertThat(Files.readString(FILE)).isEqualTo(text);
  }

  private static ObjectNode header() {
    List<TraceFormat<?>> formats = Protocols.traceFormats();
    List<Field<?>> fields =
        new ArrayList<>(
            List.of(
                Fields.number("format", 1, TraceFormat.VERSION),
                Fields.choice("protocol", formats.stream().map(TraceFormat::protocol).toList()),
                Fields.parties("parties"),
                Fields.text("self").optional()));
    fields.addAll(TraceFormat.COMMON_FIELDS);
    ObjectNode header = Fields.schemaOf(fields);
    header.withObject("/properties/parties").put("minItems", 1).put("maxItems", Roster.MAX_PARTIES);
    formats.forEach(
        format ->
            when(header, "protocol", format.protocol())
                .set("then", Fields.schemaOf(format.headerFields())));
    return header;
  }

  /** A line does not name its protocol, so it may fit any protocol's event of its name. */
  private static ObjectNode event() {
    Map<String, Set<JsonNode>> shapes = new LinkedHashMap<>();
    for (TraceFormat<?> format : Protocols.traceFormats()) {
      for (EventType<?> event : format.events()) {
        List<Field<?>> own =
            event.fields().stream().filter(field -> field != Fields.PARTY).toList();
        shapes
            .computeIfAbsent(event.name(), name -> new LinkedHashSet<>())
            .add(Fields.schemaOf(own));
      }
    }
    List<String> names =
        Stream.concat(shapes.keySet().stream(), Stream.of("crashed", "resumed", "end")).toList();
    ObjectNode event =
        Fields.schemaOf(
            List.of(Fields.choice("event", names), Fields.time("time").optional(), Fields.PARTY));
    ObjectNode untimed = event.withArrayProperty("allOf").addObject();
    untimed.withObject("/if/properties/event").putArray("enum").add("crashed").add("end");
    untimed.putObject("else").putArray("required").add("time");
    shapes.forEach(
        (name, all) -> when(event, "event", name).putObject("then").putArray("anyOf").addAll(all));
    return event;
  }

  private static ObjectNode when(ObjectNode schema, String field, String value) {
    ObjectNode rule = schema.withArrayProperty("allOf").addObject();
    rule.withObject("/if/properties/" + field).put("const", value);
    return rule;
  }

  /** What fits into a line stands in one. */
  private static String layout(JsonNode node, String indent) {
    if (node.isValueNode() || indent.length() + node.toString().length() <= 140) {
      return node.toString();
    }
    String inner = indent + "  ";
    Stream<String> parts =
        node.isArray()
            ? node.valueStream().map(item -> layout(item, inner))
            : node.propertyStream()
                .map(field -> '"' + field.getKey() + "\": " + layout(field.getValue(), inner));
    return parts.collect(
        Collectors.joining(
            ",\n" + inner,
            (node.isArray() ? "[" : "{") + "\n" + inner,
            "\n" + indent + (node.isArray() ? "]" : "}")));
  }
}

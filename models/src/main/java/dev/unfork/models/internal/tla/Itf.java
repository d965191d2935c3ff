package dev.unfork.models.internal.tla;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A behaviour in the Informal Trace Format, Apalache's ADR-015. */
public final class Itf {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private Itf() {}

  /**
   * The trace of these states, each a record of the variables.
   *
   * @param source the module that it is a behaviour of
   */
  public static ObjectNode of(String source, String description, List<TlaValue> states) {
    ObjectNode trace = JSON.objectNode();
    trace
        .putObject("#meta")
        .put("format", "ITF")
        .put("format-description", "https://apalache-mc.org/docs/adr/015adr-trace.html")
        .put("source", source)
        .put("description", description)
        .put("unfork-format", 1);
    ArrayNode variables = trace.putArray("vars");
    value(states.get(0)).fieldNames().forEachRemaining(variables::add);
    ArrayNode all = trace.putArray("states");
    for (TlaValue state : states) {
      ObjectNode json = JSON.objectNode();
      json.putObject("#meta").put("index", all.size());
      all.add(json.<ObjectNode>setAll((ObjectNode) value(state)));
    }
    return trace;
  }

  private static JsonNode value(TlaValue value) {
    if (value instanceof TlaValue.Int number) {
      return JSON.objectNode().put("#bigint", Long.toString(number.value()));
    }
    if (value instanceof TlaValue.Struct struct) {
      ObjectNode fields = JSON.objectNode();
      struct.fields().forEach((name, field) -> fields.set(name, value(field)));
      return fields;
    }
    if (value instanceof TlaValue.Mapping mapping) {
      ArrayNode pairs = JSON.arrayNode();
      mapping.pairs().forEach((key, image) -> pairs.addArray().add(value(key)).add(value(image)));
      return JSON.objectNode().set("#map", pairs);
    }
    if (value instanceof TlaValue.SetOf || value instanceof TlaValue.Sequence) {
      ArrayNode items = JSON.arrayNode().addAll(value.elements().stream().map(Itf::value).toList());
      return value instanceof TlaValue.SetOf ? JSON.objectNode().set("#set", items) : items;
    }
    return value instanceof TlaValue.Bool bool
        ? JSON.booleanNode(bool.value())
        : JSON.textNode(value.asText());
  }
}

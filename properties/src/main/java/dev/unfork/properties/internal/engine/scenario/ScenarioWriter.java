package dev.unfork.properties.internal.engine.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import java.util.ArrayList;
import java.util.List;

/** Writes a scenario with one line for each setting and each move. */
public final class ScenarioWriter {
  private static final int EXPANDED_LEVELS = 3;

  private ScenarioWriter() {}

  /** The text of the file. */
  public static <P extends Record> String text(Scenario<P> scenario) {
    ObjectNode root = PlanJson.MAPPER.createObjectNode();
    root.put("format", ScenarioReader.FORMAT).put("protocol", scenario.protocol().id());
    scenario.variant().ifPresent(variant -> root.put("variant", variant.name()));
    root.put("description", scenario.description()).putPOJO("plan", scenario.plan());
    if (scenario.listed().injections() instanceof Injections.Listed listed) {
      root.putPOJO(ScenarioReader.INJECTIONS, listed.all());
    }
    return layout(PlanJson.MAPPER.valueToTree(root), 0) + "\n";
  }

  /** The same for a run of a program. */
  public static String text(ProgramScenario scenario) {
    ObjectNode root = Wire.object().put("format", ScenarioReader.FORMAT);
    root.put("protocol", scenario.protocol().id()).put(ProgramScenario.MARK, true);
    root.put("description", scenario.description());
    root.set("plan", PlanJson.MAPPER.valueToTree(scenario.plan()));
    return layout(root, 0) + "\n";
  }

  private static String layout(JsonNode node, int level) {
    if (node.isEmpty()) {
      return node.toString();
    }
    boolean expanded = level < EXPANDED_LEVELS;
    List<String> parts = new ArrayList<>();
    if (node.isObject()) {
      node.forEachEntry(
          (name, value) ->
              parts.add(
                  TextNode.valueOf(name)
                      + ": "
                      + layout(
                          value,
                          level + (level == 0 && ScenarioReader.INJECTIONS.equals(name) ? 2 : 1))));
    } else {
      node.forEach(item -> parts.add(layout(item, level + 1)));
    }
    String indent = "\n" + "  ".repeat(level + 1);
    String inside =
        expanded
            ? indent + String.join("," + indent, parts) + "\n" + "  ".repeat(level)
            : String.join(", ", parts);
    return node.isObject() ? "{" + inside + "}" : "[" + inside + "]";
  }
}

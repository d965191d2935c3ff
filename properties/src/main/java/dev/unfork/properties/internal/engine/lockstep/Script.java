package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.ArrayList;
import java.util.List;

/**
 * All that one party is given.
 *
 * @param name where it comes from
 * @param start its role and parameters
 */
public record Script(String name, ObjectNode start, List<ObjectNode> inputs) {
  /** The version of the lines that a program is sent, and of the vectors. */
  public static final int FORMAT = 1;

  /** The inputs of someone who is started with the components of a record. */
  public static Script of(String who, Record start, List<ObjectNode> inputs) {
    return new Script(
        "the inputs of " + who,
        Wire.object("input", "start").<ObjectNode>setAll(Wire.write(start)),
        inputs);
  }

  /** Whether an input ends a timeslot. */
  public static boolean isTick(JsonNode input) {
    return "tick".equals(input.path("input").asText());
  }

  /** The kind of party. */
  public String role() {
    return start.path("role").asText();
  }

  /** The same under another name. */
  public Script named(String other) {
    return new Script(other, start, List.copyOf(inputs));
  }

  /** The same party with other inputs. */
  public Script with(List<ObjectNode> others) {
    return new Script(name, start, List.copyOf(others));
  }

  public Script from(String origin) {
    return new Script(origin + ", " + name, start, inputs);
  }

  /** The lines that a program is sent, with the ticks numbered. */
  public List<ObjectNode> lines() {
    List<ObjectNode> lines = new ArrayList<>(List.of(start));
    long time = 0;
    for (ObjectNode input : inputs) {
      lines.add(isTick(input) ? input.deepCopy().put("time", time++) : input);
    }
    return lines;
  }
}

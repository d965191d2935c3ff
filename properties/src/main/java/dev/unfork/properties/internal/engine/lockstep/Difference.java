package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * The first timeslot in which a machine did not do as the reference.
 *
 * @param script the inputs up to the tick of that timeslot
 * @param missing the messages and events of the reference that the machine lacked
 * @param unexpected those of the machine that it must not have had
 */
public record Difference(
    Script script,
    JsonNode expected,
    JsonNode actual,
    List<JsonNode> missing,
    List<JsonNode> unexpected) {
  private static final int ANSWER_CHARS = 160;
  private static final int MOST_LINES = 60;

  /** The inputs, as a program is sent them. */
  public List<ObjectNode> inputs() {
    return script.lines();
  }

  /** The difference for a person, with runs of ticks folded. */
  public List<String> lines() {
    List<ObjectNode> inputs = inputs();
    List<String> lines = new ArrayList<>(List.of("Given these inputs:"));
    for (int k = 0; k < inputs.size(); k++) {
      int first = k;
      while (k + 1 < inputs.size()
          && Script.isTick(inputs.get(k))
          && Script.isTick(inputs.get(k + 1))) {
        k++;
      }
      String more = k == first ? "" : " and so on, to time " + inputs.get(k).path("time");
      lines.add("  " + inputs.get(first) + more);
    }
    if (lines.size() > MOST_LINES) {
      List<String> middle = lines.subList(MOST_LINES / 4, lines.size() - MOST_LINES / 4);
      String gap = "  … and " + middle.size() + " more lines …";
      middle.clear();
      middle.add(gap);
    }
    lines.add("the answer to the last tick differs.");
    // What matters in an answer is shown whole, as missing or unexpected.
    lines.add("  expected:   " + Text.cut(expected.toString(), ANSWER_CHARS));
    lines.add("  actual:     " + Text.cut(actual.toString(), ANSWER_CHARS));
    missing.forEach(item -> lines.add("  missing:    " + item));
    unexpected.forEach(item -> lines.add("  unexpected: " + item));
    return lines;
  }
}

package dev.unfork.properties.internal.engine.oracle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Self-contained test cases: a script with the reference's answers. */
public final class Vectors {

  private Vectors() {}

  /** The text of each file, by its name. The same release always gives the same files. */
  public static SortedMap<String, String> of(Protocol<?> protocol) {
    SortedMap<String, String> files = new TreeMap<>();
    for (Supplier<List<TestCase>> batch : Suite.of(protocol, protocol.lockstep().roles())) {
      for (TestCase it : batch.get()) {
        files.put(
            it.script().role() + "-" + it.name() + ".json",
            text(protocol, it.description(), it.script()));
      }
    }
    return files;
  }

  private static String text(Protocol<?> protocol, String description, Script script) {
    Reference<?, ?> reference = protocol.lockstep().reference(script.start(), Optional.empty());
    List<String> steps = new ArrayList<>(List.of(script.start().toString()));
    int whole = 1;
    for (ObjectNode line : script.lines().subList(1, script.inputs().size() + 1)) {
      ObjectNode step = line.deepCopy();
      if (Script.isTick(step)) {
        step.set("expect", reference.tick());
      } else if (!reference.heeds(step)) {
        step.put("ignore", true);
      }
      if (reference.isOverQuota()) {
        break;
      }
      steps.add(step.toString());
      whole = Script.isTick(step) ? steps.size() : whole;
    }
    ObjectNode json = Wire.object().put("format", Script.FORMAT).put("protocol", protocol.id());
    String head = json.put("role", script.role()).put("description", description).toString();
    String body = String.join(",\n", steps.subList(0, whole));
    return head.substring(0, head.length() - 1) + ",\"steps\":[\n" + body + "\n]}\n";
  }
}

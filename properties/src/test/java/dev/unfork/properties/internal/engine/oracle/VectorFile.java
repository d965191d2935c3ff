package dev.unfork.properties.internal.engine.oracle;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A vector as a user would read it. The rules of docs/formats.md are written here apart from {@link
 * Comparison}.
 */
public final class VectorFile {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** An input, with the messages that it lets a party send and what a tick must bring. */
  private record Step(JsonNode input, Set<String> allows, Set<String> events) {}

  private final Set<String> sets;
  private final List<Step> steps;

  /** Reads the text of a file of this protocol. */
  public VectorFile(Protocol<?> protocol, String text) {
    this.sets = protocol.lockstep().unorderedFields();
    this.steps = new ArrayList<>();
    try {
      for (JsonNode step : MAPPER.readTree(text).path("steps")) {
        JsonNode message = step.path("message");
        boolean genuine = "receive".equals(step.path("input").asText()) && !message.has("forged");
        Set<String> allows = keys(genuine ? List.of(message) : step.at("/expect/send"));
        steps.add(new Step(step, allows, keys(step.at("/expect/events"))));
      }
    } catch (JsonProcessingException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }

  /** Whether the machine gives the expected answers. */
  public boolean passes(Implementation machine) {
    Set<String> allowed = new HashSet<>();
    Set<String> sent = new HashSet<>();
    for (Step step : steps) {
      allowed.addAll(step.allows);
      if (step.input.has("role")) {
        machine.start(step.input);
      } else if (step.input.has("expect")) {
        JsonNode answer = machine.tick();
        Set<String> messages = keys(answer.path("send"));
        sent.addAll(messages);
        if (!keys(answer.path("events")).equals(step.events)
            || !sent.containsAll(step.allows)
            || !allowed.containsAll(messages)) {
          return false;
        }
      } else {
        machine.give(step.input);
      }
    }
    return true;
  }

  private Set<String> keys(Iterable<JsonNode> items) {
    Set<String> keys = new HashSet<>();
    items.forEach(item -> keys.add(key("", item)));
    return keys;
  }

  private String key(String field, JsonNode value) {
    if (value.isValueNode()) {
      return value.isTextual() ? '"' + value.asText() + '"' : value.asText();
    }
    List<String> parts = new ArrayList<>();
    if (value.isObject()) {
      value.forEachEntry((name, part) -> parts.add(name + ":" + key(name, part)));
    } else {
      value.forEach(part -> parts.add(key("", part)));
    }
    if (value.isObject() || sets.contains(field)) {
      Collections.sort(parts);
    }
    return parts.toString();
  }
}

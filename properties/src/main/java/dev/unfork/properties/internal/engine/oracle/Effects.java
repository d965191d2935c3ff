package dev.unfork.properties.internal.engine.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells how the reference's answers to an altered script differ from those to the original. */
final class Effects {
  /** The kind of all messages that the party only passes on. */
  private static final String GOSSIP = "gossip";

  /**
   * The first kind of message or event that has changed, and how.
   *
   * @param counts whether there are more or fewer of it, and they do not just say something else or
   *     come at another time
   */
  record Effect(String what, boolean counts) {
    static final Effect NONE = new Effect("", false);
  }

  private record Output(String kind, int time, JsonNode json) {}

  private final Lockstep<?> lockstep;
  private final Script script;

  /** The reference before each input, since an altered script need not be run from its start. */
  private final List<Reference<?, ?>> before = new ArrayList<>();

  private final Map<Integer, List<Output>> original = new HashMap<>();

  Effects(Lockstep<?> lockstep, Script script) {
    this.lockstep = lockstep;
    this.script = script;
    Reference<?, ?> reference = lockstep.reference(script.start(), Optional.empty());
    for (ObjectNode input : script.inputs()) {
      before.add(reference.copy());
      if (Script.isTick(input)) {
        reference.tick();
      } else {
        reference.give(input);
      }
    }
  }

  Effect of(Script altered) {
    boolean sameStart = altered.start() == script.start();
    int from = 0;
    while (sameStart
        && from < Math.min(before.size(), altered.inputs().size()) - 1
        && altered.inputs().get(from) == script.inputs().get(from)) {
      from++;
    }
    Reference<?, ?> reference =
        sameStart ? before.get(from).copy() : lockstep.reference(altered.start(), Optional.empty());
    return between(
        original.computeIfAbsent(from, k -> run(before.get(k).copy(), script, k)),
        run(reference, altered, from));
  }

  private static Effect between(List<Output> old, List<Output> now) {
    Map<String, List<Output>> were = old.stream().collect(Collectors.groupingBy(Output::kind));
    Map<String, List<Output>> are = now.stream().collect(Collectors.groupingBy(Output::kind));
    Effect first = Effect.NONE;
    for (String kind :
        Stream.concat(old.stream(), now.stream()).map(Output::kind).distinct().toList()) {
      List<Output> was = were.getOrDefault(kind, List.of());
      List<Output> is = are.getOrDefault(kind, List.of());
      boolean counts = was.size() != is.size();
      Effect effect =
          new Effect(counts ? (is.size() < was.size() ? "fewer " : "more ") + kind : kind, counts);
      if (counts && !GOSSIP.equals(kind)) {
        return effect;
      } else if (counts || first == Effect.NONE && !GOSSIP.equals(kind) && !was.equals(is)) {
        first = effect;
      }
    }
    return first;
  }

  private static List<Output> run(Reference<?, ?> reference, Script script, int from) {
    List<Output> outputs = new ArrayList<>();
    List<JsonNode> received =
        script.inputs().stream()
            .filter(input -> input.has("message"))
            .map(input -> input.path("message"))
            .toList();
    int time = 0;
    for (ObjectNode input : script.inputs().subList(from, script.inputs().size())) {
      if (!Script.isTick(input)) {
        reference.give(input);
        continue;
      }
      for (JsonNode items : reference.tick()) {
        for (JsonNode item : items) {
          String kind = item.path("type").asText(item.path("event").asText());
          outputs.add(new Output(received.contains(item) ? GOSSIP : kind, time, item));
        }
      }
      time++;
    }
    return outputs;
  }
}

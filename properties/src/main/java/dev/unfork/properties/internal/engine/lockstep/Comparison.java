package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs a machine beside the reference. In each timeslot the events must be the same. Each message
 * of the reference must have been sent by then. Beyond those a machine may only repeat itself, or
 * pass on what it was given with a good signature: neither can do harm.
 */
public record Comparison(Lockstep<?> lockstep, Implementation machine) {
  /** Bounds the time that shrinking takes with a slow program. */
  private static final int MAX_TRIALS = 3_000;

  /** The same for a long history: the characters of all trials together. */
  private static final long MAX_CHARS = 50_000_000;

  /**
   * The first difference, if there is one before the script ends or the reference reaches a quota.
   */
  public Optional<Difference> firstDifference(Script script) {
    Canonical canonical = new Canonical(lockstep.unorderedFields());
    Reference<?, ?> reference = lockstep.reference(script.start(), Optional.empty());
    Set<String> allowed = new HashSet<>();
    Set<String> sent = new HashSet<>();
    machine.start(script.start().deepCopy());
    for (int k = 0; k < script.inputs().size() && !reference.isOverQuota(); k++) {
      ObjectNode input = script.inputs().get(k);
      if (!Script.isTick(input)) {
        reference.give(input);
        machine.give(input.deepCopy());
        if ("receive".equals(input.path("input").asText())
            && !input.path("message").has(Wire.FORGED)) {
          allowed.add(canonical.spell(input.path("message")));
        }
        continue;
      }
      JsonNode expected = reference.tick();
      JsonNode actual = machine.tick();
      Map<String, JsonNode> due = canonical.index(expected.path("send"));
      Map<String, JsonNode> given = canonical.index(actual.path("send"));
      Map<String, JsonNode> dueEvents = canonical.index(expected.path("events"));
      Map<String, JsonNode> givenEvents = canonical.index(actual.path("events"));
      allowed.addAll(due.keySet());
      sent.addAll(given.keySet());
      List<JsonNode> missing =
          Stream.concat(outside(due, sent), outside(dueEvents, givenEvents.keySet())).toList();
      List<JsonNode> unexpected =
          Stream.concat(outside(given, allowed), outside(givenEvents, dueEvents.keySet())).toList();
      if (!reference.isOverQuota() && !(missing.isEmpty() && unexpected.isEmpty())) {
        Script soFar = script.with(script.inputs().subList(0, k + 1));
        return Optional.of(new Difference(soFar, expected, actual, missing, unexpected));
      }
    }
    return Optional.empty();
  }

  /** Drops ever smaller runs of inputs while a difference remains, until no single one can go. */
  public Difference shrink(Difference found) {
    Difference best = found;
    int trials = 0;
    long most = Math.min(MAX_TRIALS, MAX_CHARS / size(found));
    int chunk = Math.max(1, found.script().inputs().size() / 2);
    while (chunk > 0) {
      Difference before = best;
      int from = 0;
      while (from < best.script().inputs().size() && trials++ < most) {
        List<ObjectNode> fewer = new ArrayList<>(best.script().inputs());
        fewer.subList(from, Math.min(fewer.size(), from + chunk)).clear();
        Optional<Difference> still = firstDifference(best.script().with(fewer));
        from += still.isPresent() ? 0 : chunk;
        best = still.orElse(best);
      }
      most = Math.min(MAX_TRIALS, MAX_CHARS / size(best));
      chunk = chunk == 1 && !best.equals(before) ? 1 : chunk / 2;
    }
    return best;
  }

  private static Stream<JsonNode> outside(
      Map<String, JsonNode> items, Set<? extends String> known) {
    return items.entrySet().stream()
        .filter(item -> !known.contains(item.getKey()))
        .<JsonNode>map(Map.Entry::getValue);
  }

  private static int size(Difference difference) {
    return difference.script().inputs().toString().length();
  }
}

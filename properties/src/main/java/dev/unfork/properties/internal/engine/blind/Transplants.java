package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Real evidence in the wrong place: in another kind of message, or under a later one's labels. */
record Transplants(Corpus corpus, SeededRandom random) {
  /** A message with one field replaced, and the message that it was. */
  record Graft(JsonNode altered, JsonNode original) {}

  /** The latest messages of other kinds, each with a part of this one for a part of its shape. */
  List<Graft> grafts(Message donor) {
    List<Graft> grafts = new ArrayList<>();
    for (Message host : corpus.latestOfEachKind()) {
      for (JsonNode part : host.kind().equals(donor.kind()) ? List.<JsonNode>of() : donor.json()) {
        for (Map.Entry<String, JsonNode> field : host.json().properties()) {
          if (isAlike(part, field.getValue()) && !part.equals(field.getValue())) {
            ObjectNode altered = host.json().deepCopy();
            grafts.add(new Graft(altered.set(field.getKey(), part.deepCopy()), host.json()));
          }
        }
      }
    }
    return grafts;
  }

  /**
   * A message with the evidence that was current at one earlier moment, if that differs. A
   * certificate is replaced whole, or keeps its labels and gets older statements.
   */
  Optional<JsonNode> rewound(JsonNode message) {
    JsonNode copy = message.deepCopy();
    int moment = random.chance(0.4) ? 0 : random.between(0, corpus.messages().size() - 1);
    return rewind(copy, Site.ROOT, moment) ? Optional.of(copy) : Optional.empty();
  }

  private boolean rewind(JsonNode node, String key, int moment) {
    boolean changed = false;
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      JsonNode value = field.getValue();
      String below = Site.keyOf(key, field.getKey());
      if (value.isObject() && random.chance(0.5)) {
        changed |= rewind(value, below, moment);
      } else if (value.isObject() || value.path(0).isObject()) {
        JsonNode old = corpus.asOf(below, moment, other -> isAlike(other, value)).orElse(value);
        changed |= !old.equals(value);
        field.setValue(old.deepCopy());
      }
    }
    return changed;
  }

  private static boolean isAlike(JsonNode one, JsonNode other) {
    return one.isArray() && other.isArray()
        ? isAlike(one.path(0), other.path(0))
        : one.isObject() && other.isObject() && Corpus.shapeOf(one).equals(Corpus.shapeOf(other));
  }
}

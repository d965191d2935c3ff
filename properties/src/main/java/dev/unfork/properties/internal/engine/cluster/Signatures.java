package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Ideal signatures for programs that name a signer. All that a faulty party sends passes through
 * here, so no move can forge one.
 */
final class Signatures {
  private final String signer;
  private final Set<PartyId> faulty;
  private final Map<JsonNode, JsonNode> genuine = new HashMap<>();
  private final List<JsonNode> unread = new ArrayList<>();

  /** Those of a run, whose set of the faulty may grow. */
  Signatures(String signer, Set<PartyId> faulty) {
    this.signer = signer;
    this.faulty = faulty;
  }

  /** The faulty have seen a message of a correct node. */
  void overhear(Message message) {
    if (!signer.isEmpty()) {
      unread.add(message.json());
    }
  }

  /** The message with each statement marked that the faulty can neither sign nor repeat. */
  Message mark(Message message) {
    JsonNode marked = signer.isEmpty() ? message.json() : mark(message.json());
    return marked == message.json() ? message : new Message(marked);
  }

  private JsonNode mark(JsonNode node) {
    if (!node.isContainerNode()) {
      return node;
    }
    boolean foreign = node.has(signer) && !isFaulty(node.path(signer));
    if (foreign) {
      unread.forEach(this::learn);
      unread.clear();
      JsonNode seen = genuine.get(node);
      if (seen != null) {
        // As it was signed, since a program may hash the order of its fields.
        return seen;
      }
    }
    JsonNode marked = foreign ? shallowCopy(node) : node;
    for (int k = 0; node.isArray() && k < node.size(); k++) {
      JsonNode item = mark(node.path(k));
      if (item != node.path(k)) {
        marked = marked == node ? shallowCopy(node) : marked;
        ((ArrayNode) marked).set(k, item);
      }
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      JsonNode value = mark(field.getValue());
      if (value != field.getValue()) {
        marked = marked == node ? shallowCopy(node) : marked;
        ((ObjectNode) marked).set(field.getKey(), value);
      }
    }
    return foreign ? ((ObjectNode) marked).put(Wire.FORGED, true) : marked;
  }

  private static JsonNode shallowCopy(JsonNode node) {
    return node instanceof ObjectNode object ? Wire.object().setAll(object) : Wire.array(node);
  }

  // A number that is no member's has no key, so nothing in its name verifies.
  private boolean isFaulty(JsonNode name) {
    for (PartyId party : faulty) {
      int number = party.number();
      if (name.isInt()
          ? name.intValue() == number
          : name.isTextual() && name.asText().equals("" + number)) {
        return true;
      }
    }
    return false;
  }

  private void learn(JsonNode node) {
    if (node.isContainerNode() && (!node.has(signer) || genuine.putIfAbsent(node, node) == null)) {
      node.forEach(this::learn);
    }
  }
}

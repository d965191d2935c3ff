package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.ArrayList;
import java.util.List;

/** What the adversary does about the statements in a list that its changes have spoilt. */
enum Resigning {
  /** Nothing, so that they arrive forged. */
  NONE,
  /** It signs them all with one key. */
  ALL,
  /** It signs one with each of its keys, and drops the rest. */
  DISTINCT,
  /** It signs only the first. */
  FIRST;

  /**
   * Signs an altered message in place.
   *
   * @param keys the faulty, with the sender first
   * @param outer whether to sign what is in no list, too
   */
  void applyTo(JsonNode node, Corpus corpus, List<PartyId> keys, boolean outer) {
    String author = corpus.author();
    if (node instanceof ArrayNode list) {
      signEntries(list, corpus, keys, outer);
    } else if (node.isObject() && (isOwn(node, author, keys) || !isGenuine(node, corpus))) {
      node.forEach(child -> applyTo(child, corpus, keys, outer));
      if (outer && isSpoilt(node, corpus, keys)) {
        sign(node, author, keys.get(0));
      }
    }
  }

  /** Puts a party's name to a statement, as a number or as a string. */
  static void sign(JsonNode node, String author, PartyId party) {
    if (node instanceof ObjectNode statement && statement.has(author)) {
      boolean text = statement.path(author).isTextual();
      statement.set(
          author, text ? TextNode.valueOf("" + party.number()) : IntNode.valueOf(party.number()));
      statement.remove(Wire.FORGED);
    }
  }

  private void signEntries(ArrayNode list, Corpus corpus, List<PartyId> keys, boolean outer) {
    String author = corpus.author();
    List<PartyId> unused = new ArrayList<>(keys);
    list.forEach(entry -> unused.removeIf(key -> entry.path(author).asInt() == key.number()));
    List<JsonNode> kept = new ArrayList<>();
    for (JsonNode entry : list) {
      applyTo(entry, corpus, keys, outer && !entry.has(author));
      if (!isSpoilt(entry, corpus, keys) || this == NONE || this == FIRST && !kept.isEmpty()) {
        kept.add(entry);
      } else if (this != DISTINCT || !unused.isEmpty()) {
        sign(entry, author, this == DISTINCT ? unused.remove(0) : keys.get(0));
        kept.add(entry);
      }
    }
    list.removeAll().addAll(kept);
  }

  private static boolean isSpoilt(JsonNode node, Corpus corpus, List<PartyId> keys) {
    return node.has(corpus.author())
        && !isOwn(node, corpus.author(), keys)
        && !isGenuine(node, corpus);
  }

  private static boolean isOwn(JsonNode node, String author, List<PartyId> keys) {
    int name = node.path(author).asInt();
    return name > 0 && keys.contains(new PartyId(name));
  }

  private static boolean isGenuine(JsonNode node, Corpus corpus) {
    return node.has(corpus.author()) && !node.has(Wire.FORGED) && corpus.has(node);
  }
}

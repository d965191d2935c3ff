package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Alters a list in place. One of statements may be a certificate, so this is where quorums are
 * tried.
 *
 * @param keys the faulty, with the sender first
 */
record ListMutator(
    Corpus corpus, SeededRandom how, SeededRandom with, List<PartyId> keys, int parties) {

  /** Makes one small change, and says whether it could. */
  boolean change(Site site) {
    ArrayNode list = (ArrayNode) site.value();
    if (list.path(0).isInt() && how.chance(0.3)) {
      return nameMembers(list);
    }
    boolean certificate = list.path(0).isObject() || list.path(0).isInt();
    int choice = list.isEmpty() ? 0 : how.between(0, certificate ? 8 : 4);
    int some = list.isEmpty() ? 0 : with.between(0, list.size() - 1);
    switch (choice) {
      case 0, 1 -> list.insert(how.chance(0.6) ? list.size() : 0, another(site));
      case 2 -> list.remove(some);
      case 3 -> cut(list, how.oneOf(0, 1, list.size() / 2));
      case 4 -> list.add(list.path(some).<JsonNode>deepCopy());
      case 5 -> fill(list, own(list.path(some)));
      case 6 -> fill(list, list.path(some));
      case 7 -> list.insert(0, own(list.path(some)));
      default -> list.insert(0, list.remove(list.size() - 1));
    }
    return true;
  }

  /**
   * Replaces a list of statements by others that agree with each other, with those of the faulty
   * added. What the message says of the old ones, it may then say of the new.
   */
  boolean assemble(Site site, ArrayNode holder) {
    ArrayNode list = (ArrayNode) site.value();
    JsonNode old = list.path(0);
    List<ObjectNode> candidates = how.chance(0.8) ? corpus.shapedLike(old) : corpus.statements();
    if (candidates.isEmpty() || !old.has(corpus.author())) {
      return false;
    }
    ObjectNode model = Corpus.recent(with, candidates);
    List<String> common =
        model
            .propertyStream()
            .<String>map(Map.Entry::getKey)
            .filter(name -> !name.equals(corpus.author()))
            .filter(name -> list.valueStream().allMatch(it -> it.path(name).equals(old.path(name))))
            .toList();
    Map<Integer, JsonNode> bySigner = new LinkedHashMap<>();
    for (PartyId key : how.chance(0.85) ? keys : List.<PartyId>of()) {
      bySigner.put(key.number(), signed(model, key));
    }
    for (ObjectNode other : corpus.shapedLike(model)) {
      if (common.stream().allMatch(name -> other.path(name).equals(model.path(name)))) {
        bySigner.putIfAbsent(other.path(corpus.author()).asInt(), other.deepCopy());
      }
    }
    list.removeAll();
    for (String name : common) {
      if (how.chance(0.6) && old.has(name) && !old.path(name).equals(model.path(name))) {
        String key = old.path(name).isNumber() ? name : "";
        new Substitution(old.path(name), model.path(name), key, true)
            .applyTo(holder, corpus.author());
      }
    }
    list.addAll(bySigner.values());
    return true;
  }

  /** A list of numbers may be one of members, so it becomes all, all the others, or the faulty. */
  private boolean nameMembers(ArrayNode list) {
    List<PartyId> members =
        switch (how.between(1, 4)) {
          case 1 -> Parties.upTo(parties);
          case 2 -> Parties.allBut(parties, keys.subList(0, 1));
          case 3 -> Parties.allBut(parties, keys);
          default -> keys.stream().sorted().toList();
        };
    list.removeAll();
    members.forEach(member -> list.add(member.number()));
    return true;
  }

  private JsonNode another(Site site) {
    List<JsonNode> seen = corpus.under(site.key() + "[]");
    return seen.isEmpty() || seen.get(0).isTextual() && how.chance(0.3)
        ? Mutator.invent("", with)
        : Corpus.recent(with, seen).deepCopy();
  }

  /** The entry as the sender's own: its statement, or its number in a list of numbers. */
  private JsonNode own(JsonNode entry) {
    return entry.isInt() ? IntNode.valueOf(keys.get(0).number()) : signed(entry, keys.get(0));
  }

  private JsonNode signed(JsonNode statement, PartyId key) {
    JsonNode copy = statement.deepCopy();
    Resigning.sign(copy, corpus.author(), key);
    return copy;
  }

  private static void cut(ArrayNode list, int length) {
    while (list.size() > length) {
      list.remove(list.size() - 1);
    }
  }

  private static void fill(ArrayNode list, JsonNode entry) {
    for (int k = 0; k < list.size(); k++) {
      list.set(k, entry.<JsonNode>deepCopy());
    }
  }
}

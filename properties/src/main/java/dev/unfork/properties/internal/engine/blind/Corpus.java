package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What the faulty have overheard: the messages, and their parts by field and by shape. */
final class Corpus {
  private static final int RECENT = 4;

  /** The values of a key, each with the number of the message that first had it. */
  private record Values(List<JsonNode> inOrder, Map<JsonNode, Integer> firstSeen) {}

  private final String signer;
  private final List<Strategy.Sent> messages = new ArrayList<>();
  private final Set<JsonNode> distinct = new HashSet<>();
  private final Set<JsonNode> objects = new HashSet<>();
  private final Map<String, Values> values = new LinkedHashMap<>();
  private final Map<Set<String>, List<ObjectNode>> shapes = new HashMap<>();
  private final List<ObjectNode> statements = new ArrayList<>();

  /** For each field, whose messages have had their sender there, and how often it was another. */
  private final Map<String, Set<PartyId>> senders = new TreeMap<>();

  private final Map<String, Integer> balance = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Message> latest = new TreeMap<>();
  private int indexed;

  Corpus(String signer) {
    this.signer = signer;
  }

  /** Adds a message, and says whether it is new. */
  boolean add(Strategy.Sent sent) {
    boolean fresh = distinct.add(sent.message().json());
    if (fresh) {
      messages.add(sent);
      counts.merge(sent.message().kind(), 1, Integer::sum);
      latest.put(sent.message().kind(), sent.message());
      guessSender(sent);
    }
    return fresh;
  }

  List<Strategy.Sent> messages() {
    return messages;
  }

  /** How many times rarer than the average a kind of message has been. */
  double rarity(String kind) {
    return (double) messages.size() / counts.size() / counts.getOrDefault(kind, 1);
  }

  /** The field that names who speaks: the signer, or else a guess. Empty if there is none. */
  String author() {
    if (!signer.isEmpty()) {
      return signer;
    }
    return senders.entrySet().stream()
        .filter(field -> field.getValue().size() > 1 && balance.getOrDefault(field.getKey(), 0) > 0)
        .<String>map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  boolean has(JsonNode object) {
    index();
    return objects.contains(object);
  }

  /** The values that have stood under a key, oldest first. */
  List<JsonNode> under(String key) {
    index();
    Values seen = values.get(key);
    return seen == null ? List.of() : seen.inOrder;
  }

  /** The latest such value of a key by the time of a message, or else the first after it. */
  Optional<JsonNode> asOf(String key, int message, Predicate<JsonNode> suits) {
    index();
    Values seen = values.get(key);
    return seen == null
        ? Optional.empty()
        : seen.inOrder.stream()
            .filter(suits)
            .reduce((old, next) -> seen.firstSeen.getOrDefault(next, 0) <= message ? next : old);
  }

  Collection<Message> latestOfEachKind() {
    return latest.values();
  }

  /** Those of any key that are of one type with this value, and as long if it is a string. */
  List<JsonNode> like(JsonNode value) {
    index();
    return values.values().stream()
        .flatMap(seen -> seen.inOrder.stream())
        .filter(other -> other.getNodeType() == value.getNodeType())
        .filter(other -> !value.isTextual() || other.asText().length() == value.asText().length())
        .toList();
  }

  /** The objects with the same fields as this one, oldest first. */
  List<ObjectNode> shapedLike(JsonNode object) {
    index();
    return shapes.getOrDefault(shapeOf(object), List.of());
  }

  /** The objects that name an author, oldest first. */
  List<ObjectNode> statements() {
    index();
    return statements;
  }

  /** One of some items: most often one of the last, and now and then the first. */
  static <T> T recent(SeededRandom random, List<T> items) {
    if (random.chance(0.15)) {
      return items.get(0);
    }
    int oldest = random.chance(0.6) ? Math.max(0, items.size() - RECENT) : 0;
    return items.get(random.between(oldest, items.size() - 1));
  }

  private void guessSender(Strategy.Sent sent) {
    for (Map.Entry<String, JsonNode> field : sent.message().json().properties()) {
      if (signer.isEmpty() && field.getValue().isInt()) {
        boolean same = field.getValue().intValue() == sent.from().number();
        balance.merge(field.getKey(), same ? 1 : -2, Integer::sum);
        if (same) {
          senders.computeIfAbsent(field.getKey(), key -> new HashSet<>()).add(sent.from());
        }
      }
    }
  }

  // Many runs alter nothing, so this waits until it is needed.
  private void index() {
    for (; indexed < messages.size(); indexed++) {
      index(Site.ROOT, messages.get(indexed).message().json());
    }
  }

  private void index(String key, JsonNode node) {
    Values seen =
        values.computeIfAbsent(key, any -> new Values(new ArrayList<>(), new HashMap<>()));
    if (seen.firstSeen.putIfAbsent(node, indexed) != null) {
      return;
    }
    seen.inOrder.add(node);
    if (!node.isContainerNode()) {
      return;
    } else if (node instanceof ObjectNode object && objects.add(node)) {
      shapes.computeIfAbsent(shapeOf(node), shape -> new ArrayList<>()).add(object);
      if (node.has(author())) {
        statements.add(object);
      }
    }
    node.forEachEntry((name, value) -> index(Site.keyOf(key, name), value));
    for (int k = 0; node.isArray() && k < node.size(); k++) {
      index(Site.keyOf(key, node, k), node.path(k));
    }
  }

  static Set<String> shapeOf(JsonNode object) {
    Set<String> shape = new HashSet<>();
    object.fieldNames().forEachRemaining(shape::add);
    shape.remove(Wire.FORGED);
    return shape;
  }
}

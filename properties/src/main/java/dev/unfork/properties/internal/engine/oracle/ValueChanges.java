package dev.unfork.properties.internal.engine.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Script;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The small changes that can be made to the values of a script. It knows no rule, and of a protocol
 * only which fields name parties.
 */
final class ValueChanges {
  /** How many other values of a field are tried in its place. */
  private static final int RIVALS = 2;

  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}");

  /**
   * One change to an object of a line.
   *
   * @param path the fields that lead to the value
   * @param how what became of it
   * @param before the innermost object that holds it
   */
  record Change(String path, String how, ObjectNode before, ObjectNode after) {
    /** A line with this change wherever it has that object; the very same line if it has none. */
    ObjectNode applyTo(ObjectNode line) {
      return (ObjectNode) replace(line);
    }

    private JsonNode replace(JsonNode node) {
      if (node.equals(before)) {
        return after;
      } else if (node.isValueNode()) {
        return node;
      }
      ContainerNode<?> copy =
          node.isArray()
              ? Wire.array(node.valueStream().map(this::replace).toList())
              : Wire.object();
      node.forEachEntry((name, value) -> ((ObjectNode) copy).set(name, replace(value)));
      return copy.equals(node) ? node : copy;
    }
  }

  private record Value(String how, JsonNode json) {}

  private final Set<String> partyFields;
  private final int self;
  private final Map<String, Set<JsonNode>> seen = new HashMap<>();
  private int highestParty;

  ValueChanges(Script script, Set<String> partyFields) {
    this.partyFields = partyFields;
    this.self = script.start().path("self").asInt();
    Deque<JsonNode> open = new ArrayDeque<>(script.lines());
    while (!open.isEmpty()) {
      JsonNode node = open.removeFirst();
      node.forEach(open::addLast);
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        JsonNode value = field.getValue();
        seen.computeIfAbsent(field.getKey(), name -> new LinkedHashSet<>()).add(value);
        if (partyFields.contains(field.getKey())) {
          for (JsonNode party : value.isArray() ? value : List.of(value)) {
            highestParty = Math.max(highestParty, party.asInt());
          }
        }
      }
    }
  }

  /** Those of a {@code start} line: each parameter and stake, one up and one down. */
  List<Change> ofStart(ObjectNode start) {
    return within("", start).stream().filter(change -> change.how.startsWith("is one ")).toList();
  }

  /** Those of another input. */
  List<Change> of(ObjectNode input) {
    return within("", input.path("message") instanceof ObjectNode message ? message : input);
  }

  private List<Change> within(String path, ObjectNode object) {
    List<Change> changes = new ArrayList<>();
    // Nobody else can sign for the party itself.
    if (object.path("by").asInt(-1) == self) {
      return changes;
    }
    changes.add(new Change(path, "is forged", object, object.deepCopy().put(Wire.FORGED, true)));
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      String name = field.getKey();
      JsonNode value = field.getValue();
      if (Set.of("type", "input", "role", "about").contains(name)) {
        continue;
      }
      String deeper = path.isEmpty() ? name : path + "." + name;
      for (Value other : othersOf(name, value)) {
        changes.add(new Change(deeper, other.how, object, object.deepCopy().set(name, other.json)));
      }
      JsonNode inner = value.isArray() ? value.path(value.size() - 1) : value;
      if (inner instanceof ObjectNode nested) {
        changes.addAll(within(deeper, nested));
      }
    }
    return changes;
  }

  private List<Value> othersOf(String field, JsonNode value) {
    List<Value> others = new ArrayList<>();
    if (value.isArray()) {
      others.addAll(lists(field, value.valueStream().toList()));
    } else if (value.isIntegralNumber() && partyFields.contains(field)) {
      others.addAll(parties().filter(other -> other.json.asInt() != value.asInt()).toList());
    } else if (value.isIntegralNumber()) {
      others.add(new Value("is one more", LongNode.valueOf(value.asLong() + 1)));
      others.add(new Value("is one less", LongNode.valueOf(value.asLong() - 1)));
    } else if (value.isBoolean()) {
      others.add(new Value("is negated", BooleanNode.valueOf(!value.asBoolean())));
    } else if (value.isTextual()) {
      others.addAll(texts(value.asText()));
    }
    if (!value.isNumber() && !partyFields.contains(field)) {
      seen.getOrDefault(field, Set.of()).stream()
          .filter(other -> !other.equals(value))
          .limit(RIVALS)
          .forEach(other -> others.add(new Value("is that of another message", other)));
    }
    return others;
  }

  private Stream<Value> parties() {
    return IntStream.rangeClosed(1, highestParty + 1)
        .filter(party -> party != self)
        .mapToObj(
            party ->
                new Value(
                    party > highestParty ? "is a stranger" : "is another party",
                    IntNode.valueOf(party)));
  }

  private static List<Value> texts(String text) {
    List<Value> others =
        new ArrayList<>(List.of(new Value("is new", TextNode.valueOf(text + "z"))));
    for (MatchResult number : NUMBER.matcher(text).results().toList()) {
      String next =
          text.substring(0, number.start())
              + (Integer.parseInt(number.group()) + 1)
              + text.substring(number.end());
      others.add(new Value("has a higher number", TextNode.valueOf(next)));
    }
    return others;
  }

  private List<Value> lists(String field, List<JsonNode> items) {
    List<Value> others = new ArrayList<>();
    List<JsonNode> known =
        seen.getOrDefault(field, Set.of()).stream()
            .flatMap(JsonNode::valueStream)
            .distinct()
            .toList();
    if (partyFields.contains(field)) {
      parties()
          .forEach(
              party ->
                  others.add(
                      new Value(
                          "has a further entry, which " + party.how, plus(items, party.json))));
    } else if (known.stream().anyMatch(JsonNode::isTextual)) {
      others.add(new Value("is longer", plus(items, TextNode.valueOf("z"))));
    } else {
      known.stream()
          .filter(item -> !items.contains(item))
          .limit(RIVALS)
          .forEach(item -> others.add(new Value("is longer", plus(items, item))));
    }
    if (items.isEmpty()) {
      return others;
    }
    JsonNode last = items.get(items.size() - 1);
    List<JsonNode> front = items.subList(0, items.size() - 1);
    others.add(new Value("lacks its last entry", Wire.array(front)));
    if (!front.isEmpty()) {
      others.add(new Value("lacks its first entry", Wire.array(items.subList(1, items.size()))));
    }
    if (last.isObject()) {
      others.add(new Value("repeats an entry", plus(items, last)));
    } else {
      othersOf(partyFields.contains(field) ? field : "", last)
          .forEach(
              other ->
                  others.add(
                      new Value("ends in an entry that " + other.how, plus(front, other.json))));
    }
    return others;
  }

  private static ArrayNode plus(List<JsonNode> items, JsonNode item) {
    return Wire.array(items).add(item);
  }
}

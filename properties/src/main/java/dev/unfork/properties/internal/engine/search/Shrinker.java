package dev.unfork.properties.internal.engine.search;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Makes a failing plan small. It edits the plan's JSON, so it serves every protocol: it drops
 * parties, list items and optional fields, and lowers numbers, for as long as the run still fails.
 */
public final class Shrinker {
  private static final Pattern PARTY = Pattern.compile("p[1-9][0-9]*");
  private static final String PARTY_COUNT = "parties";

  private Shrinker() {}

  /** A plan that still fails, and that no single edit makes smaller. */
  public static <P extends Record> P shrink(P plan, Class<P> type, Predicate<P> fails) {
    P best = plan;
    boolean improved = true;
    while (improved) {
      improved = false;
      JsonNode current = PlanJson.MAPPER.valueToTree(best);
      List<Supplier<JsonNode>> edits = edits(current);
      // After a success the search goes on from the same place, since the earlier edits just
      // failed.
      int next = 0;
      while (next < edits.size()) {
        List<P> candidate = parse(edits.get(next).get(), type);
        if (!candidate.isEmpty()
            && isSmaller(candidate.get(0), current)
            && fails.test(candidate.get(0))) {
          best = candidate.get(0);
          current = PlanJson.MAPPER.valueToTree(best);
          edits = edits(current);
          improved = true;
        } else {
          next++;
        }
      }
    }
    return best;
  }

  private static <P extends Record> List<P> parse(JsonNode tree, Class<P> type) {
    try {
      return Collections.singletonList(PlanJson.MAPPER.treeToValue(tree, type));
    } catch (JsonProcessingException invalidPlan) {
      return List.of();
    }
  }

  // A dropped field can come back as a larger default, so progress is measured, not assumed.
  private static <P extends Record> boolean isSmaller(P plan, JsonNode than) {
    return Arrays.compare(size(PlanJson.MAPPER.valueToTree(plan)), size(than)) < 0;
  }

  private static long[] size(JsonNode node) {
    long[] size = {1, node.isNumber() ? node.asLong() : 0};
    for (JsonNode child : node) {
      long[] part = size(child);
      Arrays.setAll(size, index -> size[index] + part[index]);
    }
    return size;
  }

  private static List<Supplier<JsonNode>> edits(JsonNode root) {
    List<Supplier<JsonNode>> edits = new ArrayList<>();
    for (int party = root.findPath(PARTY_COUNT).asInt(); party >= 1; party--) {
      int dropped = party;
      edits.add(() -> withoutParty(root, dropped));
    }
    collect(root, edited -> edited, edits);
    return edits;
  }

  /** Adds the edits of a node; {@code rebuild} puts a replacement for it into the whole plan. */
  private static void collect(
      JsonNode node, UnaryOperator<JsonNode> rebuild, List<Supplier<JsonNode>> edits) {
    if (node instanceof ArrayNode array) {
      for (int i = array.size() - 1; i >= 0; i--) {
        int index = i;
        edits.add(() -> rebuild.apply(copy(array, a -> a.remove(index))));
      }
      for (int i = 0; i < array.size(); i++) {
        int index = i;
        collect(array.get(i), item -> rebuild.apply(copy(array, a -> a.set(index, item))), edits);
      }
    } else if (node instanceof ObjectNode object) {
      List<Map.Entry<String, JsonNode>> fields = new ArrayList<>(object.properties());
      Collections.reverse(fields); // the moves come last, and dropping them first saves most time
      for (Map.Entry<String, JsonNode> field : fields) {
        edits.add(() -> rebuild.apply(copy(object, o -> o.remove(field.getKey()))));
        if (!"seed".equals(field.getKey())) {
          collect(
              field.getValue(),
              value -> rebuild.apply(copy(object, o -> o.set(field.getKey(), value))),
              edits);
        }
      }
    } else if (node.isIntegralNumber() && node.asLong() > 1) {
      LongStream.of(1, node.asLong() / 2, node.asLong() - 1)
          .distinct()
          .forEach(lower -> edits.add(() -> rebuild.apply(LongNode.valueOf(lower))));
    }
  }

  private static <N extends JsonNode> N copy(N node, Consumer<N> change) {
    N copy = node.deepCopy();
    change.accept(copy);
    return copy;
  }

  /** Removes every mention of a party, and renumbers those after it. */
  public static JsonNode withoutParty(JsonNode node, int party) {
    String gone = "p" + party;
    if (node.isArray()) {
      ArrayNode array = PlanJson.MAPPER.createArrayNode();
      node.valueStream()
          .filter(item -> !item.asText().equals(gone))
          .forEach(item -> array.add(withoutParty(item, party)));
      return array;
    }
    if (node.isObject()) {
      ObjectNode object = PlanJson.MAPPER.createObjectNode();
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        if (field.getKey().equals(PARTY_COUNT)) {
          object.put(PARTY_COUNT, field.getValue().asInt() - 1);
        } else if (!field.getKey().equals(gone)) {
          object.set(renumbered(field.getKey(), party), withoutParty(field.getValue(), party));
        }
      }
      return object;
    }
    return node.isTextual() ? TextNode.valueOf(renumbered(node.asText(), party)) : node;
  }

  private static String renumbered(String text, int gone) {
    int number = PARTY.matcher(text).matches() ? Integer.parseInt(text.substring(1)) : 0;
    return number > gone ? "p" + (number - 1) : text;
  }
}

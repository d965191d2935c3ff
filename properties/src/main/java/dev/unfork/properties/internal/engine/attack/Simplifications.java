package dev.unfork.properties.internal.engine.attack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import dev.unfork.properties.internal.engine.search.Shrinker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Smaller plans. Making one may throw {@link IllegalArgumentException}, if it is no plan. */
final class Simplifications {
  private static final int MOST_UNDONE = 12;

  private Simplifications() {}

  /** The plan with no move after a time. */
  static ClusterPlan endingAt(ClusterPlan plan, int time) {
    int duration = Math.min(plan.setup().duration(), time + 1);
    return edited(
        plan,
        json -> {
          json.withObjectProperty("setup").put("duration", duration);
          json.withObjectProperty("network").put("gst", Math.min(plan.network().gst(), duration));
          json.withArrayProperty("moves").removeIf(move -> move.path("at").asInt() >= duration);
          for (JsonNode move : json.path("moves")) {
            for (String field : List.of("until", "lag", "release")) {
              if (move.path(field).asInt() > duration) {
                ((ObjectNode) move).put(field, duration);
              }
            }
          }
        });
  }

  /** The plan with nobody faulty. */
  static ClusterPlan withoutFaulty(ClusterPlan plan) {
    List<ClusterMove> moves =
        plan.moves().stream()
            .filter(
                move ->
                    !(move instanceof ClusterMove.Send
                        || move instanceof ClusterMove.Inflate
                        || move instanceof ClusterMove.Corrupt))
            .toList();
    return edited(plan.with(moves), json -> json.withObjectProperty("setup").remove("faulty"));
  }

  /** Those with a plainer network, fewer parties, or an earlier end. */
  static List<Supplier<ClusterPlan>> ofSetup(ClusterPlan plan) {
    List<Supplier<ClusterPlan>> edits = new ArrayList<>();
    for (String field :
        List.of("duplicates", "reorders", "lossy", "spread", "slow", "delays", "gst")) {
      edits.add(() -> edited(plan, json -> json.withObjectProperty("network").remove(field)));
    }
    edits.add(() -> edited(plan, json -> json.withObjectProperty("setup").remove("stakes")));
    for (PartyId party : plan.setup().everyone()) {
      edits.add(() -> withoutParty(plan, party));
    }
    edits.add(() -> endingAt(plan, plan.setup().duration() / 2));
    edits.add(() -> endingAt(plan, 3 * plan.setup().duration() / 4 - 1));
    return edits;
  }

  /** Those in which one move has fewer parties, is shorter, or alters less. */
  static List<Supplier<ClusterPlan>> ofMove(ClusterPlan plan, int index) {
    ClusterMove move = plan.moves().get(index);
    ObjectNode json = PlanJson.MAPPER.valueToTree(move);
    List<ObjectNode> simpler = new ArrayList<>();
    for (int k = 0; json.path("to").size() > 1 && k < json.path("to").size(); k++) {
      ObjectNode fewer = json.deepCopy();
      fewer.withArrayProperty("to").remove(k);
      simpler.add(fewer);
    }
    Stream.of("lag", "late", "echo", "release", "down")
        .filter(json::has)
        .forEach(it -> simpler.add(json.deepCopy().without(it)));
    if (move instanceof ClusterMove.Lasting lasting && lasting.until() > move.at() + 3) {
      simpler.add(json.deepCopy().put("until", (move.at() + lasting.until()) / 2));
    }
    if (json.has("original")) {
      List<Change> changes = Change.between(json.path("original"), json.path("message"));
      for (Change change :
          changes.size() > 1 && changes.size() <= MOST_UNDONE ? changes : List.<Change>of()) {
        simpler.add(json.deepCopy().set("message", change.undoneIn(json.path("message"))));
      }
    }
    List<Supplier<ClusterPlan>> edits = new ArrayList<>();
    for (ObjectNode other : simpler) {
      edits.add(
          () -> {
            List<ClusterMove> moves = new ArrayList<>(plan.moves());
            moves.set(index, PlanJson.MAPPER.convertValue(other, ClusterMove.class));
            return plan.with(moves);
          });
    }
    return edits;
  }

  /** Messages name parties in ways that are not known, so with those only the last can go. */
  private static ClusterPlan withoutParty(ClusterPlan plan, PartyId party) {
    boolean sends = plan.moves().stream().anyMatch(ClusterMove.Send.class::isInstance);
    if (sends && party.number() < plan.setup().parties()) {
      return plan;
    }
    JsonNode whole = PlanJson.MAPPER.valueToTree(plan);
    JsonNode fewer = Shrinker.withoutParty(whole, party.number());
    ArrayNode moves = Wire.array(List.of());
    for (int k = 0; k < plan.moves().size(); k++) {
      JsonNode before = whole.path("moves").path(k);
      ObjectNode move = (ObjectNode) fewer.path("moves").path(k);
      Stream.of("message", "original")
          .filter(before::has)
          .forEach(it -> move.set(it, before.path(it)));
      // An empty list would mean all.
      if (Stream.of("from", "to", "party").noneMatch(it -> namesOnly(before.path(it), party))) {
        moves.add(move);
      }
    }
    return PlanJson.MAPPER.convertValue(
        ((ObjectNode) fewer).set("moves", moves), ClusterPlan.class);
  }

  private static boolean namesOnly(JsonNode parties, PartyId party) {
    return (parties.size() == 1 ? parties.path(0) : parties).asText().equals(party.toString());
  }

  private static ClusterPlan edited(ClusterPlan plan, Consumer<ObjectNode> edit) {
    ObjectNode json = PlanJson.MAPPER.valueToTree(plan);
    edit.accept(json);
    return PlanJson.MAPPER.convertValue(json, ClusterPlan.class);
  }
}

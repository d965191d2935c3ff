package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What the model forbids, looked for in the lines that the nodes were given. Of the plan it takes
 * only who is faulty or asleep from when, and the network's promise.
 */
record ModelAudit(ClusterPlan plan, Gossipers lines, long end) {
  private record Arrival(int from, int to, JsonNode message) {}

  /** Each breach in words. */
  List<String> breaches() {
    List<String> breaches = new ArrayList<>();
    checkOrigins(breaches);
    checkDelays(breaches);
    checkLives(breaches);
    return breaches;
  }

  private void checkOrigins(List<String> breaches) {
    Map<JsonNode, Long> madeAt = new HashMap<>();
    for (Gossipers.Sent sent : lines.sent) {
      madeAt.putIfAbsent(sent.message(), sent.time());
    }
    // The faulty may tell themselves anything.
    for (Gossipers.Received got :
        lines.received.stream().filter(it -> it.time() < faultyFrom(it.to())).toList()) {
      Predicate<JsonNode> wasMade = it -> madeAt.getOrDefault(it, Long.MAX_VALUE) < got.time();
      if (got.time() < faultyFrom(got.from())
          && !(wasMade.test(got.message()) && got.message().path("by").asInt() == got.from())) {
        breaches.add("a false sender: " + got);
      }
      for (JsonNode statement : withSigner(got.message())) {
        boolean ownKey = got.time() >= faultyFrom(statement.path("by").asInt());
        if (!ownKey && !statement.path("forged").asBoolean() && !wasMade.test(statement)) {
          breaches.add("a forgery: " + got);
        }
      }
    }
  }

  private static List<JsonNode> withSigner(JsonNode node) {
    List<JsonNode> found = new ArrayList<>(node.has("by") ? List.of(node) : List.of());
    node.forEach(child -> found.addAll(withSigner(child)));
    return found;
  }

  private void checkDelays(List<String> breaches) {
    Map<Arrival, Long> arrived = new HashMap<>();
    lines.received.forEach(
        got -> arrived.putIfAbsent(new Arrival(got.from(), got.to(), got.message()), got.time()));
    ClusterNetwork network = plan.network();
    for (Gossipers.Sent sent : lines.sent) {
      boolean owed =
          sent.time() < faultyFrom(sent.from())
              && !(network.lossy() && sent.time() < network.gst());
      for (int to = 1; owed && to <= plan.setup().parties(); to++) {
        long from =
            Math.max(sent.time(), timeOf(ClusterMove.Wake.class, ClusterMove.Wake::party, to, 0));
        long due = Math.max(from, network.gst()) + plan.setup().delta();
        due = network.maxDelay() > 0 ? Math.min(due, from + network.maxDelay()) : due;
        boolean meant = sent.to().isEmpty() ? to != sent.from() : sent.to().contains(to);
        if (meant
            && due < Math.min(end, Math.min(faultyFrom(to), asleepFrom(to)))
            && arrived.getOrDefault(new Arrival(sent.from(), to, sent.message()), Long.MAX_VALUE)
                > due) {
          breaches.add("late for " + to + ": " + sent);
        }
      }
    }
  }

  private void checkLives(List<String> breaches) {
    Set<Gossipers.Link> started = new HashSet<>();
    Set<Gossipers.Ticked> firstTicks = new HashSet<>();
    for (Gossipers.Start start : lines.starts) {
      firstTicks.add(new Gossipers.Ticked(start.link(), start.self(), start.time()));
      if (!start.disk().equals(start.lastStored())
          || !started.add(start.link()) && !lines.hello().durable()) {
        breaches.add("a wrong start: " + start);
      }
    }
    Set<Gossipers.Ticked> ticks = new HashSet<>(lines.ticks);
    for (Gossipers.Ticked tick : lines.ticks) {
      boolean follows =
          ticks.contains(new Gossipers.Ticked(tick.link(), tick.self(), tick.time() - 1));
      boolean mayStop =
          tick.time() + 1 >= Math.min(end, asleepFrom(tick.self()))
              || faultyFrom(tick.self()) < Long.MAX_VALUE
              || lines.hello().durable() && tick.time() + 1 < plan.network().gst();
      if (!follows && !firstTicks.contains(tick)
          || !mayStop
              && !ticks.contains(new Gossipers.Ticked(tick.link(), tick.self(), tick.time() + 1))) {
        breaches.add("a missing tick around " + tick);
      }
    }
  }

  private long faultyFrom(int party) {
    return plan.setup().faulty().stream().anyMatch(faulty -> faulty.number() == party)
        ? 0
        : timeOf(ClusterMove.Corrupt.class, ClusterMove.Corrupt::party, party, Long.MAX_VALUE);
  }

  private long asleepFrom(int party) {
    return timeOf(ClusterMove.Sleep.class, ClusterMove.Sleep::party, party, Long.MAX_VALUE);
  }

  private <T extends ClusterMove> long timeOf(
      Class<T> kind, Function<T, PartyId> whose, int party, long otherwise) {
    for (ClusterMove move : plan.moves()) {
      if (kind.isInstance(move) && whose.apply(kind.cast(move)).number() == party) {
        return move.at();
      }
    }
    return otherwise;
  }
}

package dev.unfork.properties.internal.engine.blind;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Holds back what correct leaders send, until it is the turn of a faulty one. A leader's kind of
 * message is one that no two nodes have sent in the same timeslot.
 */
final class LeaderSuppression {
  private final int duration;
  private final Set<String> shared = new HashSet<>();
  private boolean active;

  LeaderSuppression(int duration) {
    this.duration = duration;
  }

  void begin() {
    active = true;
  }

  /** The holds that a timeslot calls for. */
  List<ClusterMove> react(Strategy.Timeslot slot) {
    Map<String, PartyId> senders = new TreeMap<>();
    for (Strategy.Sent sent : slot.sent()) {
      String kind = sent.message().kind();
      if (sent.to().size() == 1
          || !senders.computeIfAbsent(kind, any -> sent.from()).equals(sent.from())) {
        shared.add(kind);
      }
    }
    senders.keySet().removeAll(shared);
    active &= senders.values().stream().noneMatch(slot.faulty()::contains);
    int next = slot.time() + 1;
    List<ClusterMove> holds = new ArrayList<>();
    if (active) {
      senders.forEach(
          (kind, leader) ->
              holds.add(
                  new ClusterMove.Hold(
                      next, next + 2, List.of(leader), List.of(), kind, duration)));
    }
    return holds;
  }
}

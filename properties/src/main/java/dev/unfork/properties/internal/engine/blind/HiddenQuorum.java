package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps one kind of vote from all but one node. That node alone sees a quorum, and so holds a lock
 * or a certificate of which the others know nothing. A vote is what a quorum says alike.
 */
final class HiddenQuorum {
  private final SeededRandom random;
  private final ClusterSetup setup;
  private final int quorum;

  /** The times at which what a quorum says alike may be only a transaction that it passes on. */
  private final List<Integer> submissions;

  /** Which kind of vote it hides, in the order in which they first appear. */
  private final int rank;

  private final List<String> kinds = new ArrayList<>();
  private final Map<List<String>, Set<PartyId>> voters = new HashMap<>();
  private Optional<PartyId> hearer = Optional.empty();
  private int heardAt = Integer.MAX_VALUE;

  HiddenQuorum(SeededRandom random, ClusterPlan plan, int quorum) {
    this.random = random;
    this.setup = plan.setup();
    this.submissions =
        PlanMove.only(ClusterMove.Submit.class, plan.moves()).stream()
            .map(ClusterMove.Submit::at)
            .toList();
    this.quorum = quorum;
    this.rank = random.oneOf(0, 0, 0, 0, 1, 1, 2);
  }

  /** From now on, only one of these nodes hears the votes. With none, all do. */
  void showTo(List<PartyId> nodes) {
    hearer = nodes.isEmpty() ? Optional.empty() : Optional.of(random.pick(nodes));
    heardAt = Integer.MAX_VALUE;
    voters.clear();
  }

  /** The holds that a timeslot calls for. */
  List<ClusterMove> react(Strategy.Timeslot slot) {
    int next = slot.time() + 1;
    boolean voted = false;
    for (Strategy.Sent sent : slot.sent()) {
      String kind = sent.message().kind();
      Set<PartyId> alike = voters.computeIfAbsent(subject(sent), any -> new HashSet<>());
      boolean completes = alike.add(sent.from()) && alike.size() == quorum;
      if (completes && !kinds.contains(kind) && !submissions.contains(slot.time())) {
        kinds.add(kind);
      }
      if (kinds.indexOf(kind) == rank) {
        voted = true;
        heardAt = completes ? Math.min(heardAt, next) : heardAt;
      }
    }
    if (!voted || hearer.isEmpty()) {
      return List.of();
    }
    List<PartyId> others = Parties.allBut(setup.parties(), List.of(hearer.get()));
    return List.of(
        new ClusterMove.Hold(next, next + 1, List.of(), others, kinds.get(rank), setup.duration()));
  }

  /** The node, if it has heard a quorum by now. */
  List<PartyId> ahead(int time) {
    return time >= heardAt ? hearer.stream().toList() : List.of();
  }

  /** What a message is about: its strings, since one of its numbers is its sender. */
  private static List<String> subject(Strategy.Sent sent) {
    List<String> strings = new ArrayList<>(List.of(sent.message().kind()));
    for (JsonNode part : sent.message().json()) {
      for (JsonNode value : part.isValueNode() ? List.of(part) : part) {
        if (value.isTextual()) {
          strings.add(value.asText());
        }
      }
    }
    return strings;
  }
}

package dev.unfork.properties.internal.engine.attack;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterNode;
import dev.unfork.properties.internal.engine.cluster.ClusterObserver;
import dev.unfork.properties.internal.engine.cluster.Delivery;
import dev.unfork.properties.internal.engine.node.Answer;
import dev.unfork.properties.internal.engine.node.Message;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What one run got to, as far as that can be told without knowing the messages. */
final class Reach implements ClusterObserver {
  static final String PROGRESS = "progress";
  static final String EQUIVOCATION = "equivocation";
  static final String ALTERED = "an altered message";
  static final String PARTITION = "a partition";
  static final String CRASH = "a crash";
  static final String RECOVERY = "a recovery";

  final Set<String> goals = new HashSet<>();
  final Map<String, Long> seen = new HashMap<>();
  final Map<String, Long> mutated = new HashMap<>();

  private final Equivocations equivocations;

  Reach(String signer) {
    this.equivocations = new Equivocations(signer);
  }

  @Override
  public void moved(long time, ClusterMove move) {
    if (move instanceof ClusterMove.Send send) {
      JsonNode original = send.original();
      if (original != null) {
        goals.add(ALTERED);
        mutated.merge(new Message(original).kind(), 1L, Long::sum);
      }
    } else if (move instanceof ClusterMove.Crash) {
      goals.add(CRASH);
    } else if (move instanceof ClusterMove.Split || move instanceof ClusterMove.Block) {
      goals.add(PARTITION);
    }
  }

  @Override
  public void delivered(long time, Delivery delivery) {
    if (!goals.contains(EQUIVOCATION) && equivocations.rivalOf(delivery).isPresent()) {
      goals.add(EQUIVOCATION);
    }
  }

  @Override
  public void answered(long time, ClusterNode node, Answer answer) {
    answer.send().forEach(sending -> seen.merge(sending.message().kind(), 1L, Long::sum));
  }
}

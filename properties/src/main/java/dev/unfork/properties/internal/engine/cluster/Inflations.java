package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Plays the moves by which the faulty go on sending ever higher numbers. */
final class Inflations {
  private final Map<ClusterMove.Inflate, Integer> raised = new LinkedHashMap<>();
  private final Map<PartyId, Map<String, JsonNode>> latest = new HashMap<>();

  void begin(ClusterMove.Inflate move) {
    raised.putIfAbsent(move, 0);
  }

  /** A faulty party's own code has sent a message. */
  void see(PartyId from, Message message) {
    latest.computeIfAbsent(from, first -> new HashMap<>()).put(message.kind(), message.json());
  }

  /** What arrives now. */
  List<ClusterMove.Send> due(
      long now, int parties, BiFunction<PartyId, JsonNode, JsonNode> resign) {
    List<ClusterMove.Send> sends = new ArrayList<>();
    for (Map.Entry<ClusterMove.Inflate, Integer> each : raised.entrySet()) {
      ClusterMove.Inflate move = each.getKey();
      JsonNode original = latest.getOrDefault(move.from(), Map.of()).get(move.kind());
      if (original != null
          && original.at(move.field()).isInt()
          && (now - move.at()) % move.every() == 0) {
        each.setValue(each.getValue() + 1);
        JsonNode altered =
            Wire.raised(original, JsonPointer.compile(move.field()), each.getValue());
        List<PartyId> others = Parties.allBut(parties, List.of(move.from()));
        sends.add(
            new ClusterMove.Send(
                (int) now, move.from(), others, resign.apply(move.from(), altered), original));
      }
    }
    return sends;
  }
}

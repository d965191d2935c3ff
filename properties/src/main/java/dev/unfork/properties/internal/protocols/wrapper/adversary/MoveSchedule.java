package dev.unfork.properties.internal.protocols.wrapper.adversary;

import dev.unfork.properties.internal.protocols.wrapper.plan.Move;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The moves of a plan by their times, so that a timeslot does not cost more in a longer plan. */
final class MoveSchedule {
  private final List<Move> moves;
  private final AdversaryKnowledge seen;

  /** The places in the plan of the moves that go by each target's own clock. */
  private final List<Integer> inRecovery = new ArrayList<>();

  /** Those of the others, by their restarts and then by their time. */
  private final Map<Integer, TreeMap<Long, List<Integer>>> timed = new TreeMap<>();

  MoveSchedule(List<Move> moves, AdversaryKnowledge seen) {
    this.moves = moves;
    this.seen = seen;
    for (int place = 0; place < moves.size(); place++) {
      Move move = moves.get(place);
      if (move instanceof Move.InRecovery) {
        inRecovery.add(place);
      } else {
        timed
            .computeIfAbsent(move.restarts(), restarts -> new TreeMap<>())
            .computeIfAbsent((long) move.at(), at -> new ArrayList<>())
            .add(place);
      }
    }
  }

  /** The moves that are due, and all those in recoveries, in the plan's order. */
  List<Move> at(long now) {
    List<Integer> places = new ArrayList<>(inRecovery);
    timed.forEach(
        (restarts, byTime) ->
            seen.after(restarts)
                .ifPresent(
                    dossier ->
                        places.addAll(byTime.getOrDefault(now - dossier.started, List.of()))));
    Collections.sort(places);
    List<Move> due = new ArrayList<>(places.size());
    places.forEach(place -> due.add(moves.get(place)));
    return due;
  }

  /** Whether a move waits for its time in an execution that has started. */
  boolean waitsAt(long now) {
    for (Map.Entry<Integer, TreeMap<Long, List<Integer>>> entry : timed.entrySet()) {
      if (seen.after(entry.getKey())
          .filter(dossier -> dossier.started + entry.getValue().lastKey() >= now)
          .isPresent()) {
        return true;
      }
    }
    return false;
  }
}

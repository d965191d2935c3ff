package dev.unfork.properties.internal.protocols.wrapper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The moves of a plan by their times, so that a timeslot does not cost more in a longer plan. */
final class MoveSchedule {
  private final List<Move> moves;

  /** The places in the plan of the moves that go by each target's own clock. */
  private final List<Integer> inRecovery = new ArrayList<>();

  /** Those of the others, by their timeslots, once their executions have started. */
  private final Map<Long, List<Integer>> timed = new HashMap<>();

  private long last = -1;

  MoveSchedule(List<Move> moves) {
    this.moves = moves;
  }

  /** Adds the moves of the execution after so many restarts. */
  void start(int restarts, long time) {
    for (int place = 0; place < moves.size(); place++) {
      Move move = moves.get(place);
      if (move.restarts() == restarts && move instanceof Move.InRecovery) {
        inRecovery.add(place);
      } else if (move.restarts() == restarts) {
        timed.computeIfAbsent(time + move.at(), at -> new ArrayList<>()).add(place);
        last = Math.max(last, time + move.at());
      }
    }
  }

  /** The moves that are due, and those in recoveries, in the plan's order. */
  List<Move> at(long now) {
    List<Integer> places = new ArrayList<>(inRecovery);
    places.addAll(timed.getOrDefault(now, List.of()));
    return places.stream().sorted().map(moves::get).toList();
  }

  /** Whether a move waits for its time in an execution that has started. */
  boolean waitsAt(long now) {
    return last >= now;
  }
}

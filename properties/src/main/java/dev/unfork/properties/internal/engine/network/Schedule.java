package dev.unfork.properties.internal.engine.network;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What an adversary has put off until a timeslot. */
public final class Schedule<M, E> {
  private final TreeMap<Long, List<Consumer<Simulator<M, E>>>> actions = new TreeMap<>();

  /** Adds an action, after the others of its timeslot. */
  public void add(long time, Consumer<Simulator<M, E>> action) {
    actions.computeIfAbsent(time, key -> new ArrayList<>()).add(action);
  }

  /** Adds the delivery of a message. */
  public void send(long time, PartyId from, List<PartyId> to, M message) {
    for (int k = 0; k < to.size(); k++) {
      PartyId party = to.get(k);
      add(time, simulator -> simulator.inject(from, party, message));
    }
  }

  /** Whether nothing is left. */
  public boolean isEmpty() {
    return actions.isEmpty();
  }

  /** Does all whose time has come. */
  public void runDue(Simulator<M, E> simulator) {
    while (!actions.isEmpty() && actions.firstKey() <= simulator.now()) {
      Optional.ofNullable(actions.remove(actions.firstKey()))
          .orElse(List.of())
          .forEach(action -> action.accept(simulator));
    }
  }
}

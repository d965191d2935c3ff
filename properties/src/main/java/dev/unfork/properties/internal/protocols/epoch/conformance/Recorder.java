package dev.unfork.properties.internal.protocols.epoch.conformance;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.internal.Replica;
import dev.unfork.impl.epoch.internal.Rule;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.epoch.cluster.Cluster;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Gives copies of the correct parties their inputs of a run, and notes each rule that applies. */
final class Recorder implements Observer<Message, Event> {
  private final Cluster cluster;
  private final Map<PartyId, Replica> copies = new HashMap<>();
  private final Map<PartyId, Log> logs = new HashMap<>();
  private final List<StateProjection.Action> actions = new ArrayList<>();

  Recorder(Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    Replica before = copies.computeIfAbsent(party, cluster::start);
    Replica now = before.take(input);
    if (input instanceof Input.Submit<Message> submit) {
      note("Submit", before, now, Optional.of(submit.transaction()));
    } else if (now.requests().owed() < before.requests().owed()) {
      note("Acknowledge", before, now, Optional.empty());
    } else if (now.epoch().complained() != before.epoch().complained()) {
      note("Complain", before, now, Optional.empty());
    }
    now = now.flushed();
    for (Option<Rule.Applied> next = Rule.applyFirst(now);
        next.isDefined();
        next = Rule.applyFirst(now)) {
      note(StateProjection.nameOf(next.get().rule()), now, next.get().next(), Optional.empty());
      now = next.get().next().flushed();
    }
    copies.put(party, now);
  }

  /** The run, for module TraceEpoch. */
  TlaValue run() {
    // Numbers must keep the order of the payloads, so a first pass only gathers those.
    SortedSet<String> payloads = new TreeSet<>();
    actions.forEach(new StateProjection(request -> payloads.add(request.payload()) ? 1 : 0)::shown);
    List<String> sorted = List.copyOf(payloads);
    StateProjection projection =
        new StateProjection(request -> Collections.binarySearch(sorted, request.payload()) + 1);
    return Steps.run(actions.stream().map(projection::shown).toList());
  }

  private void note(String name, Replica before, Replica after, Optional<Transaction> given) {
    PartyId party = after.context().self();
    Log log = StateProjection.extended(logs.getOrDefault(party, Log.empty()), after);
    logs.put(party, log);
    actions.add(new StateProjection.Action(name, before, after, given, log));
  }
}

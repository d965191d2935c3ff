package dev.unfork.properties.internal.protocols.wrapper.conformance;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes down a simulated run as steps of the specification. The simulator shows no state, so each
 * process's inputs are given to a copy of it, which is the same function.
 */
final class Recorder implements Observer<Message, Event> {
  private final Cluster cluster;
  private final MessageTerms terms;
  private final Map<PartyId, StateProjection> shadows = new HashMap<>();
  private final List<TlaValue> steps = new ArrayList<>();
  private final Set<TlaValue> transactions = new LinkedHashSet<>();
  private boolean shed;

  Recorder(Cluster cluster) {
    this.cluster = cluster;
    this.terms = new MessageTerms(cluster);
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    StateProjection projection =
        shadows.computeIfAbsent(
            party, p -> new StateProjection(cluster, p, terms, Tiebreak.FIRST_TO_ARRIVE));
    if (input instanceof Input.Tick<Message>) {
      StateProjection.Preview preview = projection.preview();
      steps.addAll(preview.steps());
      projection.take(preview);
    } else {
      projection.give(input);
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Pending pending) {
      transactions.add(Terms.of(pending.transaction()));
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    shed |= event instanceof Event.Shed;
  }

  @Override
  public void endOfTimeslot(long time) {
    steps.add(Steps.of("Tick", 0, List.of()));
  }

  /** False if a quota was reached: the specification has none. */
  boolean isExpressible() {
    return !shed;
  }

  Set<TlaValue> transactions() {
    return transactions;
  }

  TlaValue run() {
    return Steps.run(steps)
        .with("order", TlaValue.sequence(cluster.setup().leaderOrder(), Terms::of));
  }
}

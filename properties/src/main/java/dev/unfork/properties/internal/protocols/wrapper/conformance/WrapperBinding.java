package dev.unfork.properties.internal.protocols.wrapper.conformance;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Replayer;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives processes the inboxes of a behaviour, or the inputs of a simulated run. The simulator shows
 * no state, so those go to a copy of each process, which is the same function.
 */
final class WrapperBinding implements Replayer, Observer<Message, Event> {
  private final Cluster cluster;
  private final MessageTerms terms;
  private final Choices choices = new Choices();
  private final Map<PartyId, StateProjection> processes = new HashMap<>();
  private final List<TlaValue> recorded = new ArrayList<>();
  private final List<TlaValue> transactions = new ArrayList<>();
  private boolean shed;

  WrapperBinding(Cluster cluster) {
    this.cluster = cluster;
    this.terms = new MessageTerms(cluster);
  }

  @Override
  public List<TlaValue> take(List<TlaValue> steps) {
    TlaValue by = steps.get(0).get("by");
    List<TlaValue> turn = steps.stream().takeWhile(step -> step.get("by").equals(by)).toList();
    StateProjection process = process(Terms.party(by), choices);
    for (TlaValue message : turn.get(0).getAll("messages")) {
      process.give(new Input.Receive<>(new PartyId(1), terms.toJava(message)));
    }
    choices.reset();
    StateProjection.Preview preview = process.preview();
    // The last try, when no choice fits, is the reference's own again.
    for (boolean more = true; more && !preview.steps().equals(turn); preview = process.preview()) {
      more = choices.advance();
    }
    if (preview.steps().size() < turn.size()) {
      throw new IllegalArgumentException(
          "the spec took " + turn + " and the Java " + preview.steps());
    }
    process.take(preview);
    preview.steps().stream().skip(1).forEach(process::requireSent);
    return preview.steps();
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    StateProjection process = process(party, Tiebreak.FIRST_TO_ARRIVE);
    if (input instanceof Input.Tick<Message>) {
      StateProjection.Preview preview = process.preview();
      recorded.addAll(preview.steps());
      process.take(preview);
    } else {
      process.give(input);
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
    recorded.add(Steps.of("Tick", 0, List.of()));
  }

  /** The recorded run, unless a quota was reached: the specification has none. */
  Optional<TlaValue> run() {
    TlaValue order = TlaValue.sequence(cluster.setup().leaderOrder(), Terms::of);
    TlaValue run =
        Steps.run(recorded).with("order", order).with("transactions", Terms.set(transactions));
    return shed ? Optional.empty() : Optional.of(run);
  }

  private StateProjection process(PartyId party, Tiebreak tiebreak) {
    return processes.computeIfAbsent(party, p -> new StateProjection(cluster, p, terms, tiebreak));
  }
}

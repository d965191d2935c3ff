package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives processes the inboxes of a behaviour, or the inputs of a simulated run. */
final class WrapperBinding extends Binding<StateProjection> implements Observer<Message, Event> {
  private final Cluster cluster;
  private final MessageTerms terms;
  private final Choices choices = new Choices();
  private final List<TlaValue> transactions = new ArrayList<>();
  private boolean shed;

  WrapperBinding(Cluster cluster) {
    this.cluster = cluster;
    this.terms = new MessageTerms(cluster);
  }

  @Override
  protected StateProjection start(PartyId party) {
    return new StateProjection(cluster, party, terms, choices);
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    TlaValue by = steps.get(0).get("by");
    List<TlaValue> turn = steps.stream().takeWhile(step -> step.get("by").equals(by)).toList();
    StateProjection process = party(Terms.party(by));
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
    StateProjection process = party(party);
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
  Optional<TlaValue> runWithinQuota() {
    TlaValue order = TlaValue.sequence(cluster.setup().leaderOrder(), Terms::of);
    TlaValue run = run().with("order", order).with("transactions", Terms.set(transactions));
    return shed ? Optional.empty() : Optional.of(run);
  }
}

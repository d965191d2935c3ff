package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.trace.EventWriter;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.function.Function;

/** A {@link Party} as a node, whose events are what its protocol's extractor makes of its steps. */
public abstract class PartyNode<M, E, F> implements ReferenceNode<M> {
  private final PartyId self;
  private final List<PartyId> others;
  private final EventWriter<F> events;
  private final Observer<M, E> extractor;
  private Party<M, E> party;

  protected PartyNode(
      JsonNode start,
      Function<PartyId, Party<M, E>> parties,
      TraceFormat<F> format,
      Function<Monitor<F>, Observer<M, E>> extractors) {
    this.self = new PartyId(start.path("self").asInt());
    this.others = Parties.allBut(start.path("members").size(), List.of(self));
    this.events = new EventWriter<>(format);
    this.extractor = extractors.apply(events);
    this.party = parties.apply(self);
  }

  /** A name for a message's type. */
  protected abstract String typeOf(M message);

  /** Whether a party needs a message. */
  protected abstract boolean isFor(M message, PartyId party);

  @Override
  public final List<ObjectNode> play(long time, List<Input<M>> inputs, Outbox<M> outbox) {
    for (Input<M> input : inputs) {
      Step<M, E> step = party.step(input);
      party = step.next();
      step.events().forEach(event -> extractor.event(time, self, event));
      for (M message : step.broadcast()) {
        extractor.sent(time, self, message);
        List<Integer> to =
            others.stream().filter(other -> isFor(message, other)).map(PartyId::number).toList();
        outbox.send(to, typeOf(message), message);
      }
    }
    return events.drain();
  }
}

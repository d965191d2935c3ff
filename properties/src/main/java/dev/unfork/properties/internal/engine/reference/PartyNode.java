package dev.unfork.properties.internal.engine.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.DurableStep;
import dev.unfork.impl.codec.Journal;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.trace.EventWriter;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * A {@link Party} as a node with a journal. Its events are what its protocol's extractor makes of
 * its steps.
 */
public final class PartyNode<M, E, F extends @NonNull Object> implements ReferenceNode<M> {
  /**
   * What all nodes of a protocol share.
   *
   * @param isFor whether a party needs a message
   * @param announcements what they mean, if the protocol has any
   */
  public record Common<M, F extends @NonNull Object>(
      Codec<M> codec,
      TraceFormat<F> format,
      BiPredicate<M, PartyId> isFor,
      Optional<Function<JsonNode, M>> announcements) {}

  private final Common<M, F> common;
  private final Journal<M> journal;
  private final PartyId self;
  private final List<PartyId> others;
  private final EventWriter<F> events;
  private final Observer<M, E> extractor;
  private Party<M, E> party;

  /** One of so many, before its first step. */
  public PartyNode(
      Common<M, F> common,
      PartyId self,
      int parties,
      Party<M, E> party,
      Function<Monitor<F>, Observer<M, E>> extractors) {
    this.common = common;
    this.journal = new Journal<>(common.codec);
    this.self = self;
    this.others = Parties.allBut(parties, List.of(self));
    this.events = new EventWriter<>(common.format);
    this.extractor = extractors.apply(events);
    this.party = party;
  }

  @Override
  public List<ObjectNode> play(long time, List<Input<M>> inputs, Outbox<M> outbox) {
    for (Input<M> input : inputs) {
      DurableStep<M, E> durable = step(input);
      party = durable.step().next();
      durable.record().forEach(outbox::store);
      observe(time, input, durable.step());
      for (M message : durable.step().broadcast()) {
        outbox.send(
            others.stream()
                .filter(other -> common.isFor.test(message, other))
                .map(PartyId::number)
                .toList(),
            message);
      }
    }
    return events.drain();
  }

  @Override
  public M announced(JsonNode message) {
    return common.announcements.isPresent()
        ? common.announcements.get().apply(message)
        : ReferenceNode.super.announced(message);
  }

  // The extractor sees it all again, since later events are written as changes to earlier ones.
  @Override
  public void resume(List<byte[]> records) {
    journal.rebuild(this::replay, records);
    events.drain();
  }

  /** A message that the codec would not read never reaches a real node. */
  private DurableStep<M, E> step(Input<M> input) {
    try {
      return journal.step(party, input);
    } catch (IllegalArgumentException refused) {
      if (input instanceof Input.Receive<M> receive
          && common.codec.decode(common.codec.encode(receive.message())).isEmpty()) {
        return new DurableStep<>(Option.none(), Step.silent(party));
      }
      throw refused;
    }
  }

  private Step<M, E> replay(Input<M> input) {
    Step<M, E> step = party.step(input);
    party = step.next();
    observe(0, input, step);
    return new Step<>(this::replay, step.broadcast(), step.events());
  }

  private void observe(long time, Input<M> input, Step<M, E> step) {
    if (input instanceof Input.Announce<M> announce) {
      extractor.announced(time, announce.message());
    }
    extractor.input(time, self, input);
    step.events().forEach(event -> extractor.event(time, self, event));
    step.broadcast().forEach(message -> extractor.sent(time, self, message));
    if (input instanceof Input.Tick) {
      extractor.endOfTimeslot(time);
    }
  }
}

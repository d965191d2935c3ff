package dev.unfork.impl.impl;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import io.vavr.collection.List;

/** Feeds one party, and keeps all that it puts out. */
public final class Driver<M, E> {
  private Party<M, E> party;
  private List<E> events = List.empty();
  private List<M> sent = List.empty();

  public Driver(Party<M, E> party) {
    this.party = party;
  }

  public Driver<M, E> give(M message) {
    return step(new Input.Receive<>(new PartyId(3), message));
  }

  public Driver<M, E> giveAll(Iterable<? extends M> messages) {
    messages.forEach(this::give);
    return this;
  }

  public Driver<M, E> tick(int rounds) {
    List.range(0, rounds).forEach(round -> step(new Input.Tick<>()));
    return this;
  }

  public Driver<M, E> step(Input<M> input) {
    Step<M, E> step = party.step(input);
    party = step.next();
    events = events.appendAll(step.events());
    sent = sent.appendAll(step.broadcast());
    return this;
  }

  public Party<M, E> state() {
    return party;
  }

  public List<M> sent() {
    return sent;
  }

  public <T extends E> List<T> events(Class<T> kind) {
    return events.filter(kind::isInstance).map(kind::cast);
  }
}

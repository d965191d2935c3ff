package dev.unfork.properties.internal.engine.sim;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;

/** A second adversary, which sees all that happens in a run and acts after the first. */
public interface Interceptor<M, E> {
  /** Any node, or the first adversary, has sent a message. */
  void overhear(PartyId from, M message);

  /** A correct party has taken a step. */
  void stepped(long time, PartyId party, Input<M> input, Step<M, E> step);

  /** A node has thrown, and goes on as if it had not had that input. */
  void threw(long time, PartyId party, Throwable thrown);

  /** Acts before anything is delivered in a timeslot. */
  void act();
}

package dev.unfork.properties.internal.engine.sim;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;

/** Sees the inputs and outputs of the correct parties, and never their state. */
public interface Observer<M, E> {
  /** A party is about to be given an input. */
  default void input(long time, PartyId party, Input<M> input) {}

  /** A party has sent a message to all others. */
  default void sent(long time, PartyId party, M message) {}

  /** A party has done something. */
  default void event(long time, PartyId party, E event) {}

  /** The adversary is about to hand a party a message of its own making. */
  default void injected(long time, PartyId party, M message) {}

  /** A latecomer has started. */
  default void joined(long time, PartyId party) {}

  /** A party has stopped for ever. */
  default void left(long time, PartyId party) {}

  /** A party is faulty from now on. */
  default void corrupted(long time, PartyId party) {}

  /** The environment is about to tell a party something, whether that one is correct or not. */
  default void announced(long time, M message) {}

  /** The adversary says what it is doing. */
  default void remark(long time, String text) {}

  /** Every party has taken this timeslot. */
  default void endOfTimeslot(long time) {}
}

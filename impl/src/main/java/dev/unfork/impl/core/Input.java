package dev.unfork.impl.core;

/**
 * Everything that can happen to a party.
 *
 * @param <M> the protocol's messages
 */
public sealed interface Input<M> {
  /** A message arrives over an authenticated channel. The sender may only be passing it on. */
  record Receive<M>(PartyId from, M message) implements Input<M> {}

  /** The environment hands in a transaction. */
  record Submit<M>(Transaction transaction) implements Input<M> {}

  /** The environment says something that the party is to trust, unlike any message from a peer. */
  record Announce<M>(M message) implements Input<M> {}

  /** The party takes its next timeslot, acting on all that has arrived. */
  record Tick<M>() implements Input<M> {}
}

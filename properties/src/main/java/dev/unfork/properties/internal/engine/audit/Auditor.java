package dev.unfork.properties.internal.engine.audit;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;

/**
 * What a protocol's messages claim. It is a second statement of what makes them valid, and is
 * applied only to what the correct parties put out. Only {@link #see} may change it, since the
 * other methods are also asked about steps that are never taken.
 */
public interface Auditor<M, E> {
  /** Learns from an event of a step that is taken, before that is checked. */
  default void see(PartyId party, E event) {}

  /**
   * Checks a message.
   *
   * @param heard all that its sender was given by others than the correct
   */
  void checkMessage(Audit audit, M message, Iterable<Input.Receive<M>> heard);

  /** Checks an event, after the messages of its step. */
  default void checkEvent(Audit audit, E event) {}
}

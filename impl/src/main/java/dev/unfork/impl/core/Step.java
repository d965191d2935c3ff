package dev.unfork.impl.core;

import io.vavr.collection.List;

/**
 * The result of one input.
 *
 * @param next the party's new state
 * @param broadcast messages for every other party; the sender has already taken them in
 * @param events what the party did, in order
 */
public record Step<M, E>(Party<M, E> next, List<M> broadcast, List<E> events) {
  /** A step that puts out nothing. */
  public static <M, E> Step<M, E> silent(Party<M, E> next) {
    return new Step<>(next, List.empty(), List.empty());
  }

  /** This step and then one of its next state, as one. */
  public Step<M, E> then(Step<M, E> later) {
    return new Step<>(
        later.next, broadcast.appendAll(later.broadcast), events.appendAll(later.events));
  }
}

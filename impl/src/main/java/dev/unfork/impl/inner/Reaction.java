package dev.unfork.impl.inner;

import io.vavr.collection.List;

/**
 * A new state, and the messages to send. They are for everyone: the caller must also hand them back
 * to that state.
 */
public record Reaction<S>(S next, List<InnerMessage> broadcast) {
  /** A state with nothing to send. */
  public static <S> Reaction<S> silent(S next) {
    return new Reaction<>(next, List.empty());
  }
}

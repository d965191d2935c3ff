package dev.unfork.impl.median;

/**
 * What is replicated.
 *
 * @param <S> its states, which must be immutable
 */
public interface StateMachine<S> {
  /** The state before any command. */
  S initial();

  /** The state after one more, which may be null or make no sense. It must be deterministic. */
  S apply(S state, Command command);
}

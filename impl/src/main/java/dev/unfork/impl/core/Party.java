package dev.unfork.impl.core;

/**
 * One participant in a protocol, as an immutable value.
 *
 * @param <M> the protocol's messages
 * @param <E> what an observer can see a party do
 */
public interface Party<M, E> {
  /** The party after this input, and what it puts out. No input makes this throw. */
  Step<M, E> step(Input<M> input);
}

package dev.unfork.impl.median;

import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * One server, as an immutable value. It has no clock and draws nothing at random: the round and the
 * replies to its k requests are inputs.
 *
 * @param <S> the machine's states
 */
public interface Server<S> {
  /** What it answers to each request in the coming round, if anything. */
  Option<Reply<S>> reply();

  /** What it does with a client's command in a round. */
  Answer answer(long round, Command command);

  /**
   * The server after a round, counted from 0.
   *
   * @param replies in the order of its requests; none if it was blocked
   * @param appends the append requests that it got
   */
  Server<S> step(long round, List<Reply<S>> replies, List<Entry> appends);

  /** Its log. If it has one and is not blocked, it is useful. */
  Option<Value<S>> value();

  /** What it has committed. */
  SharedState<S> executed();

  /** What it needs after a crash; see {@link MedianRule#server(Stored)}. */
  default Stored<S> stored() {
    return new Stored<>(new Checkpoint<>(executed(), List.empty(), 0), executed());
  }

  /** Whether a certificate shows that its command is among those. */
  boolean verifies(Certificate certificate);
}

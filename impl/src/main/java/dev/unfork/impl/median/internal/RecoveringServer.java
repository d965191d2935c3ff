package dev.unfork.impl.median.internal;

import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Server;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Stored;
import dev.unfork.impl.median.Value;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Algorithm 6, repaired, with the sequence numbers of Algorithm 5 and the certificates of section
 * 5.
 */
public record RecoveringServer<S>(
    Context<S> context,
    Option<Value<S>> value,
    ResetState reset,
    Checkpoint<S> durable,
    SharedState<S> executed)
    implements Server<S> {
  /** The paper's R. */
  public enum ResetState {
    NO_RESET,
    RESET,
    /** ⊥: a surge seems to be going on. */
    SILENT
  }

  /** A server before round 0. */
  public static <S> RecoveringServer<S> start(Context<S> context) {
    SharedState<S> state = context.initial();
    return new RecoveringServer<>(
        context,
        Option.some(new Value<>(state, List.empty(), List.empty())),
        ResetState.NO_RESET,
        new Checkpoint<>(state, List.empty(), 0),
        state);
  }

  @Override
  public Option<Reply<S>> reply() {
    return reset == ResetState.SILENT
        ? Option.none()
        : Option.some(new Reply<>(value, reset == ResetState.RESET, durable));
  }

  @Override
  public Answer answer(long round, Command command) {
    return context.answer(value, executed, round, command);
  }

  @Override
  public Server<S> step(long round, List<Reply<S>> replies, List<Entry> appends) {
    RecoveringServer<S> next = exchange(round, replies, appends);
    return (round + 1) % context.protocol().window() == 0 ? next.endWindow(round) : next;
  }

  @Override
  public boolean verifies(Certificate certificate) {
    return new Merkle(context.rules()).verifies(executed.forest(), certificate);
  }

  @Override
  public Stored<S> stored() {
    return new Stored<>(durable, executed);
  }

  /** A round, without the steps between two windows. */
  public RecoveringServer<S> exchange(long round, List<Reply<S>> replies, List<Entry> appends) {
    return context.rules().exchange(this, round, replies, appends);
  }

  /** The steps between two windows. */
  public RecoveringServer<S> endWindow(long round) {
    return context.rules().endWindow(this, round);
  }

  /** The median rule for the log, and the priority rule for R and for the checkpoint. */
  RecoveringServer<S> afterReplies(long round, List<Reply<S>> replies, List<Entry> appends) {
    if (replies.size() < context.protocol().sampling().replies()) {
      return reset == ResetState.SILENT
          ? this
          : new RecoveringServer<>(context, Option.none(), ResetState.SILENT, durable, executed);
    }
    ResetState next = ResetState.RESET;
    Checkpoint<S> newest = durable;
    for (List<Reply<S>> rest = replies; !rest.isEmpty(); rest = rest.tail()) {
      next = rest.head().wantsReset() ? next : ResetState.NO_RESET;
      newest =
          rest.head().checkpoint().stamp() > newest.stamp() ? rest.head().checkpoint() : newest;
    }
    Option<Value<S>> median = context.median(replies, appends);
    if (median.isEmpty()) {
      return new RecoveringServer<>(context, median, next, newest, executed);
    }
    SharedState<S> state = median.get().state();
    return new RecoveringServer<>(
        context,
        median,
        next,
        context.rules().restamps()
            ? new Checkpoint<>(state, median.get().precommitted(), 2 * round + 2)
            : newest,
        context.rules().replacesExecuted(executed.forest().size(), state.forest().size())
            ? state
            : executed);
  }

  /** A commit with a log, and without one a reset or the wish for it. */
  RecoveringServer<S> afterWindow(long round) {
    if (value.isDefined()) {
      return commit(value.get(), round);
    }
    if (reset != ResetState.RESET
        || !context.rules().mayInstall(durable.stamp(), context.protocol().window())) {
      return new RecoveringServer<>(context, value, ResetState.RESET, durable, executed);
    }
    Value<S> installed = new Value<>(durable.state(), durable.precommitted(), List.empty());
    return context.rules().commitsOnReset()
        ? commit(installed, round)
        : holding(installed, context.rules().restamps() ? 2 * round + 3 : durable.stamp());
  }

  private RecoveringServer<S> commit(Value<S> own, long round) {
    SharedState<S> state = context.commit(own.state(), own.precommitted());
    return holding(
        context.splitByAge(own.log(), round).apply((old, young) -> new Value<>(state, old, young)),
        2 * round + 3);
  }

  private RecoveringServer<S> holding(Value<S> next, long stamp) {
    SharedState<S> state = next.state();
    return new RecoveringServer<>(
        context,
        Option.some(next),
        ResetState.NO_RESET,
        new Checkpoint<>(state, next.precommitted(), stamp),
        state.forest().size() > executed.forest().size() ? state : executed);
  }
}

package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.Context;
import dev.unfork.impl.median.internal.Orders;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.impl.median.internal.RecoveringServer.ResetState;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Algorithm 6 as printed. S is what a server has executed, C is its checkpoint with W as the stamp,
 * and L is its value's log, which starts with P. The value repeats S only for Algorithm 5's test of
 * a client's number.
 */
final class PrintedRecovery {
  private PrintedRecovery() {}

  /** "Each round during a T-window", on top of Algorithm 3. */
  static <S> RecoveringServer<S> exchange(
      RecoveringServer<S> server, List<Reply<S>> replies, List<Entry> appends) {
    Context<S> context = server.context();
    Sampling sampling = context.protocol().sampling();
    Checkpoint<S> own = server.durable();
    if (replies.size() < sampling.replies()) {
      return new RecoveringServer<>(
          context, Option.none(), ResetState.SILENT, own, server.executed());
    }
    ResetState reset = replies.forAll(Reply::wantsReset) ? ResetState.RESET : ResetState.NO_RESET;
    Checkpoint<S> newest =
        replies.map(Reply::checkpoint).foldLeft(own, (a, b) -> b.stamp() > a.stamp() ? b : a);
    if (newest.stamp() > own.stamp()) {
      return withLog(context, Option.some(newest.precommitted()), reset, newest, newest.state());
    }
    return withLog(context, extended(sampling, replies, appends), reset, own, server.executed());
  }

  /** Algorithm 3, which knows neither states nor numbers. */
  private static <S> Option<List<Entry>> extended(
      Sampling sampling, List<Reply<S>> replies, List<Entry> appends) {
    List<List<Entry>> logs = replies.flatMap(Reply::value).map(Value::log);
    // In most rounds all agree, and there is nothing to sort.
    return appends.isEmpty() && logs.forAll(log -> log.equals(logs.head()))
        ? sampling.apply(logs, List::head)
        : sampling
            .extended(logs, appends, Orders.ENTRIES)
            .map(log -> log.distinctBy(Entry::command));
  }

  /** "Between T-windows". */
  static <S> RecoveringServer<S> endWindow(RecoveringServer<S> before, long round) {
    RecoveringServer<S> server = before.reset() == ResetState.RESET ? rolledBack(before) : before;
    Context<S> context = server.context();
    if (server.value().isEmpty()) {
      return withLog(context, Option.none(), ResetState.RESET, server.durable(), server.executed());
    }
    List<Entry> precommitted = server.durable().precommitted();
    SharedState<S> state = context.commit(server.executed(), precommitted);
    // The text has no case for a P that is no prefix of L. Its commands go wherever they stand.
    List<Command> committed = precommitted.map(Entry::command);
    List<Entry> log =
        server.value().get().log().filter(entry -> !committed.contains(entry.command()));
    long window = (round + 1) / context.protocol().window();
    Checkpoint<S> made = new Checkpoint<>(state, context.splitByAge(log, round)._1(), window);
    return withLog(context, Option.some(log), ResetState.NO_RESET, made, state);
  }

  /** Only the first checkpoint, whose P is ⊥, has W = 0. */
  private static <S> RecoveringServer<S> rolledBack(RecoveringServer<S> server) {
    Checkpoint<S> saved = server.durable();
    Option<List<Entry>> log = Option.when(saved.stamp() > 0, saved.precommitted());
    return withLog(server.context(), log, server.reset(), saved, saved.state());
  }

  private static <S> RecoveringServer<S> withLog(
      Context<S> context,
      Option<List<Entry>> log,
      ResetState reset,
      Checkpoint<S> checkpoint,
      SharedState<S> state) {
    Option<Value<S>> value = log.map(entries -> new Value<>(state, List.empty(), entries));
    return new RecoveringServer<>(context, value, reset, checkpoint, state);
  }
}

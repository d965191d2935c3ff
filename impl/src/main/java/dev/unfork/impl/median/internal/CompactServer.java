package dev.unfork.impl.median.internal;

import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Server;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Value;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Algorithm 5. The state travels with every log, and not only to a server that has none. */
public record CompactServer<S>(Context<S> context, Option<Value<S>> value, SharedState<S> executed)
    implements Server<S> {
  /** A server before round 0. */
  public static <S> CompactServer<S> start(Context<S> context) {
    SharedState<S> state = context.initial();
    return new CompactServer<>(
        context, Option.some(new Value<>(state, List.empty(), List.empty())), state);
  }

  @Override
  public Option<Reply<S>> reply() {
    return value.map(own -> new Reply<>(value, false, new Checkpoint<>(executed, List.empty(), 0)));
  }

  @Override
  public Answer answer(long round, Command command) {
    return context.answer(value, executed, round, command);
  }

  @Override
  public Server<S> step(long round, List<Reply<S>> replies, List<Entry> appends) {
    Option<Value<S>> next =
        context
            .median(replies, appends)
            .map(
                median ->
                    context
                        .splitByAge(median.log(), round)
                        .apply(
                            (old, young) ->
                                new Value<>(
                                    context.commit(median.state(), old), List.empty(), young)));
    // With fewer than ℓ replies, any one of them still brings the state up to date.
    SharedState<S> offered =
        next.orElse(() -> replies.flatMap(Reply::value).headOption())
            .map(Value::state)
            .getOrElse(executed);
    return new CompactServer<>(
        context, next, offered.forest().size() > executed.forest().size() ? offered : executed);
  }

  @Override
  public boolean verifies(Certificate certificate) {
    return new Merkle(context.rules()).verifies(executed.forest(), certificate);
  }
}

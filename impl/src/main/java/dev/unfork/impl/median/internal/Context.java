package dev.unfork.impl.median.internal;

import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Forest;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Value;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** What never changes for a server, and the steps that Algorithms 5 and 6 share. */
public record Context<S>(MedianRule<S> protocol, Rules rules) {
  /** The state before any command. */
  public SharedState<S> initial() {
    return new SharedState<>(
        protocol.machine().initial(), Forest.EMPTY, Encoding.of("no command").digest());
  }

  /** The state after these commands. */
  public SharedState<S> commit(SharedState<S> state, List<Entry> entries) {
    Merkle merkle = new Merkle(rules);
    return entries
        .map(Entry::command)
        .foldLeft(
            state,
            (before, command) ->
                new SharedState<>(
                    protocol.machine().apply(before.machine(), command),
                    merkle.append(before.forest(), command),
                    Encoding.of("commands")
                        .add(before.digest())
                        .add(merkle.leaf(before.forest().size(), command))
                        .digest()));
  }

  /**
   * Algorithm 5: the median of ℓ logs, and after it the commands of the others and of the append
   * requests.
   */
  Option<Value<S>> median(List<Reply<S>> replies, List<Entry> appends) {
    List<Value<S>> chosen = List.empty();
    boolean alike = true;
    for (List<Reply<S>> rest = replies;
        !rest.isEmpty() && chosen.size() < protocol.sampling().replies();
        rest = rest.tail()) {
      if (rest.head().value().isDefined()) {
        Value<S> value = rest.head().value().get();
        alike &= chosen.isEmpty() || Orders.compare(value, chosen.head()) == 0;
        chosen = chosen.prepend(value);
      }
    }
    // In most rounds all agree, and there is nothing to sort.
    if (alike && appends.isEmpty()) {
      return chosen.size() < protocol.sampling().replies()
          ? Option.none()
          : Option.some(chosen.head());
    }
    List<Value<S>> values = chosen.reverse();
    List<Entry> others =
        rules.merges()
            ? values.flatMap(value -> value.precommitted().appendAll(value.log()))
            : List.empty();
    return protocol
        .sampling()
        .median(values, Orders::compare)
        .map(median -> others.appendAll(appends).foldLeft(median, this::with));
  }

  /** The longest prefix of a log that is at least a window old when a round ends, and the rest. */
  public Tuple2<List<Entry>, List<Entry>> splitByAge(List<Entry> log, long round) {
    return log.span(entry -> round + 1 - entry.round() >= protocol.window());
  }

  /**
   * Algorithm 5. A server with a log refuses a second command under one number, which could come
   * just as the first is committed.
   */
  Answer answer(Option<Value<S>> log, SharedState<S> executed, long round, Command command) {
    if (log.isEmpty()) {
      return new Answer.Ignored();
    }
    if (command.payload().isDefined()
        && isNext(log.get(), command)
        && rival(log.get(), command).isEmpty()) {
      return new Answer.Spread(new Entry(command, round));
    }
    return executed
        .forest()
        .chains()
        .get(command.client())
        .filter(own -> own.head().command().sequence() == command.sequence())
        .<Answer>map(own -> new Answer.Committed(command.sequence(), own.tail().headOption()))
        .getOrElse(new Answer.Ignored());
  }

  /**
   * A log has one entry for each number, whatever its round. Two commands make it null for good.
   */
  private Value<S> with(Value<S> value, Entry entry) {
    Command command = entry.command();
    Option<Entry> held = rival(value, command);
    if (held.isEmpty()) {
      return isNext(value, command)
          ? new Value<>(value.state(), value.precommitted(), value.log().append(entry))
          : value;
    }
    Entry voided =
        new Entry(
            new Command(command.client(), command.sequence(), Option.none()), held.get().round());
    return held.get().command().equals(command) || held.contains(voided)
        ? value
        : new Value<>(value.state(), value.precommitted(), value.log().replace(held.get(), voided));
  }

  private Option<Entry> rival(Value<S> value, Command command) {
    return value
        .log()
        .find(
            entry ->
                entry.command().client() == command.client()
                    && entry.command().sequence() == command.sequence());
  }

  private boolean isNext(Value<S> value, Command command) {
    long last =
        value
            .precommitted()
            .findLast(entry -> entry.command().client() == command.client())
            .map(entry -> entry.command().sequence())
            .getOrElse(() -> value.state().forest().lastSequence(command.client()));
    return rules.isNext(command.sequence(), last);
  }
}

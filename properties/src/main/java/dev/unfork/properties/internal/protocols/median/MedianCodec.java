package dev.unfork.properties.internal.protocols.median;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Server;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.Context;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A server's messages and events are the records of their JSON, since it has none of its own. A
 * state is the list of its commands.
 */
record MedianCodec(Context<LoggedBalances> context) implements Codec<MedianCodec.Form, Record> {
  sealed interface Form extends Wire.Message {}

  @JsonTypeName("command")
  record Submit(Transaction command) implements Form {}

  record Append(Transaction command, long round) implements Form {}

  @JsonTypeName("reply")
  record Response(@JsonInclude boolean reset, Saved checkpoint, @Nullable Current value)
      implements Form {}

  record Saved(Log state, List<Item> precommitted, long stamp) {}

  record Current(Log state, List<Item> precommitted, List<Item> log) {}

  record Item(Transaction command, long round) {
    Entry entry() {
      return new Entry(LoggedBalances.command(command), round);
    }
  }

  private record Executed(Log log) implements Wire.Event {}

  private record Acknowledged(long client, long sequence) implements Wire.Event {}

  private record Replies(Response with) implements Wire.Event {}

  /** A server, with what it has been sent in this round. */
  private record Stepped(
      MedianCodec codec, Server<LoggedBalances> server, long round, List<Form> inbox)
      implements Party<Form, Record> {
    @Override
    public Step<Form, Record> step(Input<Form> input) {
      if (input instanceof Input.Receive<Form> receive) {
        return receive.message() instanceof Submit it
            ? answer(LoggedBalances.command(it.command))
            : Step.silent(new Stepped(codec, server, round, inbox.append(receive.message())));
      }
      List<Reply<LoggedBalances>> replies = ofType(Response.class).map(codec::reply);
      List<Entry> appends = ofType(Append.class).map(it -> new Item(it.command, it.round).entry());
      Server<LoggedBalances> next = server.step(round, replies, appends);
      // As an event the reply must be there in each round, where a message counts once for all.
      List<Record> events = next.reply().toList().map(reply -> new Replies(form(reply)));
      Log executed = next.executed().machine().history();
      if (!executed.equals(server.executed().machine().history())) {
        events = events.append(new Executed(executed));
      }
      return new Step<>(new Stepped(codec, next, round + 1, List.empty()), List.empty(), events);
    }

    private Step<Form, Record> answer(Command command) {
      Answer answer = server.answer(round, command);
      if (answer instanceof Answer.Spread spread) {
        return new Step<>(this, List.of(form(spread.entry())), List.empty());
      }
      List<Record> told = List.of(new Acknowledged(command.client(), command.sequence()));
      return new Step<>(
          this, List.empty(), answer instanceof Answer.Committed ? told : List.empty());
    }

    private <T extends Form> List<T> ofType(Class<T> type) {
      return inbox.filter(type::isInstance).<T>map(form -> type.cast(form));
    }
  }

  /** A server that has not been given anything. */
  static Reference<?, ?> reference(RecoveringServer<LoggedBalances> server) {
    MedianCodec codec = new MedianCodec(server.context());
    return new Reference<>(codec, new PartyId(1), new Stepped(codec, server, 0, List.empty()));
  }

  @Override
  public List<Record> parts(Optional<PartyId> sender, Form message) {
    return List.of((Record) message);
  }

  @Override
  public Form decode(JsonNode json) {
    return Wire.read(json, Form.class);
  }

  @Override
  public Optional<Record> report(Record event) {
    return Optional.of(event);
  }

  static Response form(Reply<LoggedBalances> reply) {
    Checkpoint<LoggedBalances> it = reply.checkpoint();
    Saved saved = new Saved(it.state().machine().history(), items(it.precommitted()), it.stamp());
    return new Response(
        reply.wantsReset(), saved, reply.value().map(MedianCodec::current).getOrNull());
  }

  static Append form(Entry entry) {
    return new Append(LoggedBalances.entry(entry.command()), entry.round());
  }

  static Submit form(Command command) {
    return new Submit(LoggedBalances.entry(command));
  }

  private Reply<LoggedBalances> reply(Response it) {
    Saved saved = it.checkpoint;
    return new Reply<>(
        it.value == null ? Option.none() : Option.some(value(it.value)),
        it.reset,
        new Checkpoint<>(state(saved.state), saved.precommitted.map(Item::entry), saved.stamp));
  }

  private static Current current(Value<LoggedBalances> it) {
    return new Current(it.state().machine().history(), items(it.precommitted()), items(it.log()));
  }

  private Value<LoggedBalances> value(Current it) {
    return new Value<>(state(it.state), it.precommitted.map(Item::entry), it.log.map(Item::entry));
  }

  private SharedState<LoggedBalances> state(Log commands) {
    return context.commit(
        context.initial(), commands.transactions().map(command -> new Item(command, 0).entry()));
  }

  private static List<Item> items(List<Entry> entries) {
    return entries.map(entry -> new Item(LoggedBalances.entry(entry.command()), entry.round()));
  }
}

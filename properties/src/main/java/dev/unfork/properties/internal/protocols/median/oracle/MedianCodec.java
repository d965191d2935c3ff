package dev.unfork.properties.internal.protocols.median.oracle;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.Context;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.protocols.median.sim.LoggedBalances;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The messages of a server as JSON. A state is the list of its commands. */
record MedianCodec(Context<LoggedBalances> context) {
  @JsonTypeName("command")
  private record Submit(Transaction command) implements Wire.Message {}

  private record Append(Transaction command, long round) implements Wire.Message {}

  @JsonTypeName("reply")
  private record Answer(@JsonInclude boolean reset, Saved checkpoint, @Nullable Current value)
      implements Wire.Message {}

  private record Saved(Log state, List<Item> precommitted, long stamp) {}

  private record Current(Log state, List<Item> precommitted, List<Item> log) {}

  private record Item(Transaction command, long round) {
    Entry entry() {
      return new Entry(LoggedBalances.command(command), round);
    }
  }

  static ObjectNode reply(Reply<LoggedBalances> reply) {
    Checkpoint<LoggedBalances> it = reply.checkpoint();
    Saved saved = new Saved(it.state().machine().history(), items(it.precommitted()), it.stamp());
    return Wire.write(
        new Answer(reply.wantsReset(), saved, reply.value().map(MedianCodec::form).getOrNull()));
  }

  static ObjectNode append(Entry entry) {
    return Wire.write(new Append(LoggedBalances.entry(entry.command()), entry.round()));
  }

  static ObjectNode command(Command command) {
    return Wire.write(new Submit(LoggedBalances.entry(command)));
  }

  Reply<LoggedBalances> reply(JsonNode json) {
    Answer answer = Wire.read(json, Answer.class);
    Saved saved = answer.checkpoint;
    return new Reply<>(
        answer.value == null ? Option.none() : Option.some(value(answer.value)),
        answer.reset,
        new Checkpoint<>(state(saved.state), saved.precommitted.map(Item::entry), saved.stamp));
  }

  static Entry entry(JsonNode json) {
    return Wire.read(json, Item.class).entry();
  }

  private static Current form(Value<LoggedBalances> it) {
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

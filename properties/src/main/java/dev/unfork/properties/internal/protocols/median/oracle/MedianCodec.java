package dev.unfork.properties.internal.protocols.median.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import io.vavr.control.Option;

/** The messages of a server as JSON. A state is the list of its commands. */
record MedianCodec(Context<LoggedBalances> context) {
  static ObjectNode reply(Reply<LoggedBalances> reply) {
    Checkpoint<LoggedBalances> checkpoint = reply.checkpoint();
    ObjectNode json = Wire.object("type", "reply").put("reset", reply.wantsReset());
    json.set(
        "checkpoint",
        version(checkpoint.state(), checkpoint.precommitted()).put("stamp", checkpoint.stamp()));
    reply
        .value()
        .forEach(
            value ->
                json.set(
                    "value",
                    version(value.state(), value.precommitted()).set("log", entries(value.log()))));
    return json;
  }

  static ObjectNode append(Entry entry) {
    return Wire.object("type", "append").setAll(entry(entry));
  }

  static ObjectNode command(Command command) {
    return Wire.object("type", "command").put("command", LoggedBalances.entry(command).payload());
  }

  Reply<LoggedBalances> reply(JsonNode json) {
    JsonNode value = json.path("value");
    JsonNode checkpoint = json.path("checkpoint");
    return new Reply<>(
        Option.when(
            !value.isMissingNode(),
            () ->
                new Value<>(
                    state(value), entries(value.path("precommitted")), entries(value.path("log")))),
        json.path("reset").asBoolean(),
        new Checkpoint<>(
            state(checkpoint),
            entries(checkpoint.path("precommitted")),
            checkpoint.path("stamp").asLong()));
  }

  static Entry entry(JsonNode json) {
    return new Entry(
        LoggedBalances.command(new Transaction(json.path("command").asText())),
        json.path("round").asLong());
  }

  private SharedState<LoggedBalances> state(JsonNode version) {
    return context.commit(
        context.initial(),
        Wire.log(version.path("state"))
            .transactions()
            .map(command -> new Entry(LoggedBalances.command(command), 0)));
  }

  private static ObjectNode version(
      SharedState<LoggedBalances> state, io.vavr.collection.List<Entry> precommitted) {
    return Wire.object()
        .<ObjectNode>set("state", Wire.of(state.machine().history()))
        .set("precommitted", entries(precommitted));
  }

  private static ObjectNode entry(Entry entry) {
    return Wire.object()
        .put("command", LoggedBalances.entry(entry.command()).payload())
        .put("round", entry.round());
  }

  private static ArrayNode entries(io.vavr.collection.List<Entry> entries) {
    return Wire.array(entries.map(entry -> entry(entry)));
  }

  private static io.vavr.collection.List<Entry> entries(JsonNode json) {
    return io.vavr.collection.List.ofAll(json).map(item -> entry(item));
  }
}

package dev.unfork.properties.internal.protocols.median.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.impl.median.Server;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.protocols.median.monitor.MedianProperties;
import dev.unfork.properties.internal.protocols.median.plan.MedianPlan;
import dev.unfork.properties.internal.protocols.median.plan.Setup;
import dev.unfork.properties.internal.protocols.median.sim.LoggedBalances;
import dev.unfork.properties.internal.protocols.median.sim.RoundSimulator;
import dev.unfork.properties.internal.protocols.median.sim.ServerObserver;
import dev.unfork.properties.internal.protocols.median.variants.MedianVariants;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One server of the median rule. Its inputs come from a plan in miniature, with a few servers and
 * short windows.
 */
public final class MedianLockstep {
  private static final String SERVER = "server";
  private static final int SERVERS = 12;
  private static final int WINDOW = 5;
  private static final int ROUNDS = 60;

  /** The messages and the events are their own JSON. */
  private static final Codec<ObjectNode, ObjectNode> AS_THEY_ARE =
      new Codec<>() {
        @Override
        public List<ObjectNode> encode(Optional<PartyId> sender, ObjectNode message) {
          return List.of(message);
        }

        @Override
        public ObjectNode decode(JsonNode message) {
          return (ObjectNode) message;
        }

        @Override
        public Optional<ObjectNode> report(ObjectNode event) {
          return Optional.of(event);
        }
      };

  /** A server, with what it has been sent in this round. */
  private record Stepped(
      MedianCodec codec,
      Server<LoggedBalances> server,
      long round,
      io.vavr.collection.List<JsonNode> inbox)
      implements Party<ObjectNode, ObjectNode> {
    @Override
    public Step<ObjectNode, ObjectNode> step(Input<ObjectNode> input) {
      if (input instanceof Input.Receive<ObjectNode> receive) {
        JsonNode message = receive.message();
        return "command".equals(message.path("type").asText())
            ? answer(MedianCodec.entry(message).command())
            : Step.silent(new Stepped(codec, server, round, inbox.append(message)));
      }
      Server<LoggedBalances> next =
          server.step(
              round,
              ofType("reply").map(json -> codec.reply(json)),
              ofType("append").map(json -> MedianCodec.entry(json)));
      Log executed = next.executed().machine().history();
      // As an event the reply must be there in each round, where a message counts once for all.
      io.vavr.collection.List<ObjectNode> events =
          next.reply().map(reply -> Wire.write(new Replies(MedianCodec.reply(reply)))).toList();
      return new Step<>(
          new Stepped(codec, next, round + 1, io.vavr.collection.List.empty()),
          io.vavr.collection.List.empty(),
          executed.equals(server.executed().machine().history())
              ? events
              : events.append(Wire.write(new Executed(executed))));
    }

    private Step<ObjectNode, ObjectNode> answer(Command command) {
      Answer answer = server.answer(round, command);
      if (answer instanceof Answer.Spread spread) {
        return new Step<>(
            this,
            io.vavr.collection.List.of(MedianCodec.append(spread.entry())),
            io.vavr.collection.List.empty());
      }
      return answer instanceof Answer.Committed
          ? new Step<>(
              this,
              io.vavr.collection.List.empty(),
              io.vavr.collection.List.of(
                  Wire.write(new Acknowledged(command.client(), command.sequence()))))
          : Step.silent(this);
    }

    private io.vavr.collection.List<JsonNode> ofType(String type) {
      return inbox.filter(message -> type.equals(message.path("type").asText()));
    }
  }

  public static final Lockstep<MedianPlan> LOCKSTEP =
      new Lockstep<>(
          List.of(SERVER),
          Set.of(),
          MedianLockstep::scripts,
          MedianLockstep::reference,
          variant ->
              !List.of(
                      MedianProperties.Certifiable,
                      MedianProperties.NoForgery,
                      MedianProperties.SmallServers)
                  .contains(variant.violates()));

  private record Start(String role, int replies, int window) {}

  private record Executed(Log log) implements Wire.Event {}

  private record Acknowledged(long client, long sequence) implements Wire.Event {}

  private record Replies(JsonNode with) implements Wire.Event {}

  private MedianLockstep() {}

  private static List<Script> scripts(MedianPlan plan, Optional<Variant> variant) {
    List<List<ObjectNode>> inputs =
        Stream.<List<ObjectNode>>generate(ArrayList::new).limit(SERVERS).toList();
    ServerObserver tap =
        new ServerObserver() {
          @Override
          public void command(int server, Command command) {
            receive(server, MedianCodec.command(command));
          }

          @Override
          public void input(
              int server,
              io.vavr.collection.List<Reply<LoggedBalances>> replies,
              io.vavr.collection.List<Entry> appends) {
            // Only a digest orders two states of one length, and a program need not compute that.
            io.vavr.collection.List<Log> states =
                replies.flatMap(Reply::value).map(value -> value.state().machine().history());
            replies
                .filter(
                    reply ->
                        reply
                            .value()
                            .forAll(
                                value ->
                                    states
                                        .find(
                                            state ->
                                                state.length() == value.state().forest().size())
                                        .contains(value.state().machine().history())))
                .forEach(reply -> receive(server, MedianCodec.reply(reply)));
            appends.forEach(entry -> receive(server, MedianCodec.append(entry)));
            inputs.get(server).add(Wire.object("input", "tick"));
          }

          private void receive(int server, ObjectNode message) {
            inputs.get(server).add(Wire.object("input", "receive").set("message", message));
          }
        };
    Sampling sampling = plan.setup().sampling();
    Setup small = new Setup(SERVERS, WINDOW, sampling.requests(), sampling.replies());
    RoundSimulator simulator =
        new RoundSimulator(
            new MedianPlan(small, plan.seed(), plan.moves()),
            MedianVariants.rulesOf(variant),
            new Monitor<>() {},
            List.of(tap));
    IntStream.range(0, ROUNDS / WINDOW).forEach(window -> simulator.runWindow());
    Start start = new Start(SERVER, sampling.replies(), WINDOW);
    return IntStream.range(0, SERVERS)
        .mapToObj(server -> Script.of("server " + (server + 1), start, inputs.get(server)))
        .toList();
  }

  private static Reference<?, ?> reference(JsonNode json, Optional<Variant> variant) {
    Start start = Wire.read(json, Start.class);
    RecoveringServer<LoggedBalances> server =
        RoundSimulator.server(
            new Sampling(start.replies, start.replies),
            start.window,
            MedianVariants.rulesOf(variant));
    return new Reference<>(
        AS_THEY_ARE,
        new PartyId(1),
        new Stepped(new MedianCodec(server.context()), server, 0, io.vavr.collection.List.empty()));
  }
}

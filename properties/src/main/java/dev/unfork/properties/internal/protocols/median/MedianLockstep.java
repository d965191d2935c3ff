package dev.unfork.properties.internal.protocols.median;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import io.vavr.collection.Seq;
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
final class MedianLockstep {
  static final String SERVER = "server";
  private static final int SERVERS = 12;
  private static final int WINDOW = 5;
  private static final int ROUNDS = 60;

  static final Lockstep<MedianPlan> LOCKSTEP =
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
                  .contains(variant.violates()),
          new MedianCases());

  record Start(String role, int replies, int window) {}

  /** Writes down what each server is given. */
  private record Tap(List<List<ObjectNode>> inputs) implements ServerObserver {
    @Override
    public void command(int server, Command command) {
      receive(server, MedianCodec.form(command));
    }

    @Override
    public void input(
        int server,
        io.vavr.collection.List<Reply<LoggedBalances>> replies,
        io.vavr.collection.List<Entry> appends) {
      // Only a digest orders two states of one length, and a program need not compute that.
      Seq<Log> states = replies.flatMap(Reply::value).map(it -> it.state().machine().history());
      Seq<Log> first = states.distinctBy(Log::length);
      replies
          .filter(
              reply -> reply.value().forAll(it -> first.contains(it.state().machine().history())))
          .forEach(reply -> receive(server, MedianCodec.form(reply)));
      appends.forEach(entry -> receive(server, MedianCodec.form(entry)));
      inputs.get(server).add(Wire.object("input", "tick"));
    }

    private void receive(int server, Record message) {
      inputs.get(server).add(Wire.object("input", "receive").set("message", Wire.write(message)));
    }
  }

  private MedianLockstep() {}

  private static List<Script> scripts(MedianPlan plan, Optional<Variant> variant) {
    List<List<ObjectNode>> inputs =
        Stream.<List<ObjectNode>>generate(ArrayList::new).limit(SERVERS).toList();
    Sampling sampling = plan.setup().sampling();
    Setup small = new Setup(SERVERS, WINDOW, sampling.requests(), sampling.replies());
    RoundSimulator simulator =
        new RoundSimulator(
            new MedianPlan(small, plan.seed(), plan.moves()),
            MedianVariants.rulesOf(variant),
            new Monitor<>() {},
            List.of(new Tap(inputs)));
    IntStream.range(0, ROUNDS / WINDOW).forEach(window -> simulator.runWindow());
    Start start = new Start(SERVER, sampling.replies(), WINDOW);
    return IntStream.range(0, SERVERS)
        .mapToObj(server -> Script.of("server " + (server + 1), start, inputs.get(server)))
        .toList();
  }

  private static Reference<?, ?> reference(JsonNode json, Optional<Variant> variant) {
    Start start = Wire.read(json, Start.class);
    Sampling sampling = new Sampling(start.replies, start.replies);
    return MedianCodec.reference(
        RoundSimulator.server(sampling, start.window, MedianVariants.rulesOf(variant)));
  }
}

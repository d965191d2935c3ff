package dev.unfork.properties.internal.protocols.median;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.impl.median.Server;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.ReferenceNode;
import dev.unfork.properties.internal.engine.node.ReferencePool;
import dev.unfork.properties.internal.engine.trace.EventWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** The reference's server as a program, which draws its own peers. */
final class ReferenceServer implements ReferenceNode<ReferenceServer.Note> {
  /** A message between servers. */
  sealed interface Note {}

  private record Request() implements Note {}

  private record Replied(Reply<LoggedBalances> reply) implements Note {}

  private record Append(Entry entry) implements Note {}

  private final PartyId self;
  private final int servers;
  private final int requests;
  private final SplittableRandom random;
  private final EventWriter<Fact> events = new EventWriter<>(MedianTrace.FORMAT);
  private Server<LoggedBalances> server;
  private List<Integer> asked = List.of();

  private ReferenceServer(JsonNode start, Optional<Variant> variant) {
    this.self = new PartyId(start.path("self").asInt());
    this.servers = start.path("members").size();
    this.requests = start.path("requests").asInt();
    this.random = new SplittableRandom(start.path("seed").asLong() << 16 | self.number()).split();
    this.server =
        RoundSimulator.server(
            new Sampling(requests, start.path("replies").asInt()),
            start.path("window").asInt(),
            MedianVariants.rulesOf(variant));
  }

  static NodePool pool(Optional<Variant> variant) {
    return new ReferencePool<>("server", true, start -> new ReferenceServer(start, variant));
  }

  @Override
  public List<ObjectNode> play(long time, List<Input<Note>> inputs, Outbox<Note> outbox) {
    if (time % 2 == 1) {
      answer(time / 2, inputs, outbox);
      return List.of();
    }
    Server<LoggedBalances> before = server;
    if (time > 0) {
      endRound(time / 2 - 1, inputs);
    }
    asked = draw(requests);
    outbox.send(asked, "request", new Request());
    Log history = server.executed().machine().history();
    if (!history.equals(before.executed().machine().history())) {
      events.observe(time, new Fact.Executed(history, List.of(self)));
    }
    List<ObjectNode> reported = new ArrayList<>(events.drain());
    reported.forEach(event -> event.remove("servers"));
    if (time == 0 || server.value().isDefined() != before.value().isDefined()) {
      reported.add(Wire.object("event", "has-log").put("value", server.value().isDefined()));
    }
    return reported;
  }

  private void answer(long round, List<Input<Note>> inputs, Outbox<Note> outbox) {
    List<Integer> asking = new ArrayList<>();
    for (Input<Note> input : inputs) {
      if (input instanceof Input.Receive<Note> request) {
        asking.add(request.from().number());
      } else if (input instanceof Input.Submit<Note> submit
          && server.answer(round, LoggedBalances.command(submit.transaction()))
              instanceof Answer.Spread spread) {
        outbox.send(draw(MedianRule.fanOut(servers)), "append", new Append(spread.entry()));
      }
    }
    server.reply().forEach(reply -> outbox.send(asking, "reply", new Replied(reply)));
  }

  private void endRound(long round, List<Input<Note>> inputs) {
    io.vavr.collection.List<Reply<LoggedBalances>> replies = io.vavr.collection.List.empty();
    io.vavr.collection.List<Entry> appends = io.vavr.collection.List.empty();
    Map<Integer, Reply<LoggedBalances>> bySender = new HashMap<>();
    for (Input<Note> input : inputs) {
      if (input instanceof Input.Receive<Note> received) {
        if (received.message() instanceof Replied replied) {
          bySender.put(received.from().number(), replied.reply);
        } else if (received.message() instanceof Append append) {
          appends = appends.append(append.entry);
        }
      }
    }
    // In the order of arrival, the first ℓ would favour the low numbers.
    for (int peer : asked) {
      replies = bySender.containsKey(peer) ? replies.prepend(bySender.get(peer)) : replies;
    }
    server = server.step(round, replies, appends);
  }

  private List<Integer> draw(int count) {
    List<Integer> peers = new ArrayList<>(count);
    while (peers.size() < count) {
      peers.add(1 + random.nextInt(servers));
    }
    return peers;
  }
}

package dev.unfork.properties.internal.protocols.median;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schemas;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.codec.internal.median.MedianSchemas;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.impl.median.Server;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.reference.ReferenceNode;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.trace.EventWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The reference's server as a program, which draws its own peers. */
final class ReferenceServer implements ReferenceNode<ReferenceServer.Note> {
  /** A message between servers. */
  sealed interface Note {}

  private record Request() implements Note {}

  private record Replied(Reply<LoggedBalances> reply) implements Note {}

  private record Append(Entry entry) implements Note {}

  private static final Schema<LoggedBalances> MACHINE =
      Schemas.struct(
          "balances",
          LoggedBalances::new,
          Schemas.field(
              "balances", MedianSchemas.byClient("balance", Values.LONG), LoggedBalances::balances),
          Schemas.field("history", Values.LOG, LoggedBalances::history));

  private static final Schema<Note> NOTES =
      Schemas.union(
          Schemas.kind(Request.class, Schemas.struct("request", Request::new)),
          Schemas.kind(
              Replied.class,
              Schemas.struct(
                  "reply",
                  Replied::new,
                  Schemas.field("reply", MedianSchemas.replies(MACHINE), Replied::reply))),
          Schemas.kind(
              Append.class,
              Schemas.struct(
                  "append",
                  Append::new,
                  Schemas.field("entry", MedianSchemas.ENTRY, Append::entry))));

  static final ReferenceProgram<Note> PROGRAM =
      new ReferenceProgram<>(
          new Hello(List.of(MedianWorkload.ROLE), "", false, false, false),
          NOTES,
          List.of(),
          ReferenceServer::new);

  private final PartyId self;
  private final int servers;
  private final int requests;
  private final SplittableRandom random;
  private final EventWriter<Fact> events = new EventWriter<>(MedianTrace.FORMAT);
  private Server<LoggedBalances> server;
  private List<Integer> asked = List.of();

  private ReferenceServer(ReferenceProgram.Start start) {
    this.servers = start.stakes().size();
    this.self = start.self(servers);
    this.requests = start.number("requests");
    this.random = new SplittableRandom((long) start.number("seed") << 16 | self.number()).split();
    Limits.range("requests", requests, 1, Limits.PARTIES);
    this.server =
        RoundSimulator.server(
            new Sampling(requests, start.number("replies")),
            start.number("window"),
            MedianVariants.rulesOf(start.variant()));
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
    outbox.send(asked, new Request());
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
          && server.answer(round, command(submit.transaction())) instanceof Answer.Spread spread) {
        outbox.send(draw(MedianRule.fanOut(servers)), new Append(spread.entry()));
      }
    }
    server.reply().forEach(reply -> outbox.send(asking, new Replied(reply)));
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
      Reply<LoggedBalances> reply = bySender.get(peer);
      replies = reply == null ? replies : replies.prepend(reply);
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

  private static Command command(Transaction submitted) {
    Limits.require(
        submitted.payload().matches("(?s)[0-9]{1,18}/[0-9]{1,18}(/.*)?"),
        "a command is client/number/payload");
    return LoggedBalances.command(submitted);
  }
}

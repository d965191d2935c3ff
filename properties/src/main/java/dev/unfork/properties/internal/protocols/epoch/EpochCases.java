package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.growingLogs;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.log;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.ScriptBuilder;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.lockstep.WrittenCases;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Acknowledge;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Bind;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Binding;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Complain;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Decide;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Highest;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Initiate;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.RecoverHelp;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.RecoverRequest;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Statement;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.TimeOut;
import dev.unfork.properties.internal.protocols.epoch.EpochCodec.Watermark;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The atomic broadcast's written scripts, for four parties with t = 1. Party 1 leads epoch 0, and
 * party 2 epoch 1.
 */
final class EpochCases implements WrittenCases {
  private static final int NEVER = 100_000;
  private static final int PER_TIMESLOT = 50;
  private static final Acknowledge ACKNOWLEDGE = new Acknowledge();

  @Override
  public Set<String> partyFields() {
    return Set.of("self", "by");
  }

  /** A message comes over the channel of another party. */
  @Override
  public boolean isPossible(Script script) {
    int parties = script.start().path("parties").asInt();
    return script.inputs().stream()
        .allMatch(input -> input.path("message").path("by").asInt() <= parties);
  }

  @Override
  public List<TestCase> basic() {
    return Stream.of(optimistic(), pessimistic(), catchingUp()).flatMap(List::stream).toList();
  }

  @Override
  public List<TestCase> longHistories(int length) {
    Log all = growingLogs(length).get(length - 1);
    ScriptBuilder delivering = start(2, 1, NEVER, NEVER);
    ScriptBuilder leading = start(1, 1, NEVER, NEVER).submit(all);
    ScriptBuilder behind = start(2, 1, NEVER, NEVER);
    for (int slot = 0; slot < length; slot++) {
      String request = "t" + (slot + 1);
      delivering
          .receive(bind(2, 3, slot, request), bind(2, 4, slot, request))
          .announce(ACKNOWLEDGE)
          .tick(1);
      leading
          .receive(bind(2, 3, slot, request), bind(2, 4, slot, request))
          .announce(ACKNOWLEDGE)
          .tick(1);
    }
    behind.spread(
        PER_TIMESLOT,
        IntStream.range(0, length)
            .map(k -> length - 1 - k)
            .boxed()
            .flatMap(
                slot ->
                    Stream.of(
                        bind(2, 3, slot, "t" + (slot + 1)), bind(2, 4, slot, "t" + (slot + 1)))));
    IntStream.range(0, length).forEach(slot -> behind.announce(ACKNOWLEDGE));
    return List.of(
        delivering
            .submit(log("t1"))
            .oneByOne(bind(2, 3, length, "t1"), bind(2, 4, length, "t1"))
            .named("old-request", "The first of many delivered requests comes again."),
        leading.named("many-waiting", "Many requests wait for room in the queue."),
        behind.tick(1).named("many-early", "The bindings of many slots come in reverse order."));
  }

  private static List<TestCase> optimistic() {
    return List.of(
        start(2, 1, 1, NEVER)
            .submit(log("a"))
            .oneByOne(
                bind(0, 1, 0, "a"),
                bind(1, 1, 0, "a"),
                bind(1, 3, 0, "a"),
                bind(0, 1, 1, "b"),
                bind(2, 1, 0, "a"),
                bind(2, 3, 0, "a"),
                bind(2, 3, 1, "b"),
                bind(2, 4, 1, "b"))
            .announce(ACKNOWLEDGE)
            .submit(log("b"))
            .tick(1)
            .named("commit", "Each quorum is just reached, and a binding past the window waits."),
        start(1, 2, 1, NEVER)
            .oneByOne(initiate(3, 0, "a"), initiate(3, 0, "b"))
            .receive(
                initiate(3, 0, "c"),
                initiate(3, 0, "d"),
                initiate(3, 0, "e"),
                initiate(2, 0, "f"),
                initiate(4, 0, "c"))
            .oneByOne(bind(2, 3, 0, "a"), bind(2, 4, 0, "a"))
            .announce(ACKNOWLEDGE)
            .receive(bind(2, 3, 1, "b"), bind(2, 4, 1, "b"))
            .announce(ACKNOWLEDGE)
            .oneByOne(bind(2, 3, 2, "c"), bind(2, 4, 2, "c"))
            .named(
                "leader",
                "The leader takes the senders in turn, within its window and their buffers."),
        start(2, 1, 0, NEVER)
            .submit(log("a b c"))
            .oneByOne(
                bind(0, 1, 0, "c"), bind(2, 3, 0, "c"), bind(2, 4, 0, "c"), bind(0, 1, 1, "d"))
            .announce(ACKNOWLEDGE)
            .oneByOne(bind(2, 3, 1, "a"), bind(2, 4, 1, "a"))
            .named(
                "fairness",
                "A party stops 1-binding once a request of its queue has been passed over."),
        start(2, 1, 1, 3)
            .submit(log("a b"))
            .oneByOne(bind(2, 3, 0, "a"), bind(2, 4, 0, "a"))
            .announce(new TimeOut())
            .tick(1)
            .announce(ACKNOWLEDGE)
            .tick(3)
            .oneByOne(new Complain(new PartyId(3), 0), new Complain(new PartyId(4), 0))
            .named(
                "timer",
                "A delivery sets the timer back, and it stands while the party is blocked."),
        start(2, 1, 1, 1)
            .tick(1)
            .submit(log("a"))
            .tick(2)
            .named("shortest-timer", "The timer runs only while there is a request."));
  }

  private static List<TestCase> pessimistic() {
    return List.of(
        complained(start(2, 1, 1, NEVER))
            .oneByOne(highest(3, -1), watermark(3, -1), watermark(4, -1))
            .announce(
                decide(Kind.WATERMARK, 0, watermark(1, -1), watermark(3, -1), watermark(4, -1)))
            .tick(1)
            .oneByOne(binding(3, 0, null), binding(4, 0, null))
            .announce(
                decide(
                    Kind.BINDING, 0, binding(1, 0, null), binding(3, 0, null), binding(4, 0, null)))
            .tick(1)
            .oneByOne(
                help(1, ""),
                help(4, "x y z"),
                help(3, "b"),
                queue(3, "b"),
                queue(4, "a c"),
                initiate(3, 1, "d"),
                new Bind(Kind.BINDINGS.get(2), new PartyId(3), 1, 0, new Transaction("e")),
                new Bind(Kind.BINDINGS.get(2), new PartyId(4), 1, 0, new Transaction("e")))
            .announce(decide(Kind.QUEUE, 0, queue(1, "b"), queue(3, "b"), queue(4, "a c")))
            .tick(1)
            .announce(ACKNOWLEDGE)
            .announce(ACKNOWLEDGE)
            .announce(ACKNOWLEDGE)
            .tick(1)
            .named(
                "recovery",
                "An epoch with no delivery ends with help, and early messages of the next one are kept."));
  }

  private static List<TestCase> catchingUp() {
    return List.of(
        complained(
                start(2, 1, 1, NEVER)
                    .submit(log("d e"))
                    .receive(bind(1, 1, 0, "a"), bind(1, 3, 0, "a"), bind(1, 4, 0, "a")))
            .receive(highest(3, -1), watermark(3, 1), watermark(4, 0))
            .announce(decide(Kind.WATERMARK, 0, watermark(1, 0), watermark(3, 1), watermark(4, 0)))
            .oneByOne(bind(2, 3, 0, "a"))
            .announce(ACKNOWLEDGE)
            .oneByOne(binding(1, 1, "x"), binding(3, 1, "b"), binding(4, 1, "b"))
            .announce(
                decide(
                    Kind.BINDING, 1, binding(1, 1, null), binding(3, 1, "b"), binding(4, 1, "b")))
            .announce(ACKNOWLEDGE)
            .oneByOne(binding(3, 2, "a"), binding(4, 2, null))
            .announce(
                decide(
                    Kind.BINDING, 2, binding(1, 2, null), binding(3, 2, "a"), binding(4, 2, null)))
            .oneByOne(queue(3, "a"), queue(4, "d"))
            .announce(decide(Kind.QUEUE, 0, queue(1, ""), queue(3, "a"), queue(4, "d")))
            .tick(1)
            .named(
                "catch-up",
                "A party catches up to the watermark, and leaves the slots in doubt at a repeated request."),
        complained(
                start(2, 1, 1, NEVER)
                    .receive(bind(2, 3, 0, "a"), bind(2, 4, 0, "a"))
                    .announce(ACKNOWLEDGE))
            .oneByOne(highest(1, -1), highest(3, 0))
            .announce(decide(Kind.WATERMARK, 0, watermark(1, 1), watermark(3, 1)))
            .announce(decide(Kind.WATERMARK, 0, watermark(1, 0), watermark(3, 0), watermark(4, 0)))
            .oneByOne(watermark(3, 0), watermark(4, 0))
            .receive(
                binding(3, 0, "a"), binding(4, 0, null), binding(3, 1, "b"), binding(4, 1, "b"))
            .announce(
                decide(Kind.BINDING, 1, binding(1, 1, "b"), binding(3, 1, "b"), binding(4, 1, "b")))
            .tick(1)
            .announce(
                decide(
                    Kind.BINDING, 0, binding(1, 0, "a"), binding(3, 0, "a"), binding(4, 0, null)))
            .tick(1)
            .announce(ACKNOWLEDGE)
            .tick(1)
            .named(
                "in-doubt",
                "Decisions come early, one of them invalid, and a slot in doubt that is delivered already is passed over."));
  }

  private static ScriptBuilder start(int self, int window, int threshold, int timeout) {
    return new ScriptBuilder(
        new EpochLockstep.Start(
            EpochLockstep.PARTY,
            new PartyId(self),
            new Parameters(4, 1, window, 2, threshold, timeout)));
  }

  private static ScriptBuilder complained(ScriptBuilder script) {
    return script.oneByOne(new Complain(new PartyId(3), 0), new Complain(new PartyId(4), 0));
  }

  private static Initiate initiate(int by, int epoch, String request) {
    return new Initiate(new PartyId(by), epoch, new Transaction(request));
  }

  private static Bind bind(int level, int by, int slot, String request) {
    return new Bind(Kind.BINDINGS.get(level), new PartyId(by), 0, slot, new Transaction(request));
  }

  private static Highest highest(int by, int slot) {
    return new Highest(new PartyId(by), 0, slot, false);
  }

  private static Watermark watermark(int by, int slot) {
    return new Watermark(
        new PartyId(by),
        0,
        slot,
        io.vavr.collection.List.of(highest(3, slot), highest(4, slot)),
        false);
  }

  private static Binding binding(int by, int slot, @Nullable String request) {
    return new Binding(
        new PartyId(by), 0, slot, request == null ? null : new Transaction(request), false);
  }

  private static RecoverHelp help(int by, String requests) {
    return new RecoverHelp(new PartyId(by), 0, log(requests).transactions().toList());
  }

  private static RecoverRequest queue(int by, String requests) {
    return new RecoverRequest(new PartyId(by), 0, log(requests).transactions().toList(), false);
  }

  private static Decide decide(Kind about, int slot, Statement... statements) {
    return new Decide(0, about, slot, io.vavr.collection.List.of(statements));
  }
}

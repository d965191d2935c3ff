package dev.unfork.properties.internal.benchmark;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Loopback;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.benchmark.Benchmarks.Measure;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.protocols.repair.Move;
import dev.unfork.properties.internal.protocols.repair.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.RepairProtocol;
import dev.unfork.properties.internal.protocols.repair.Setup;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The experiments of branch repair's paper, over HotStuff, in simulated time. */
final class RepairCosts {
  private static final int TRANSACTIONS = 100;
  private static final int BATCH = 2;

  /** Timeslots between two transactions on one side of a fork, so that each gets its own block. */
  private static final int GAP = 50;

  private RepairCosts() {}

  static List<Measure> againstThePaper() {
    List<Measure> rows = new ArrayList<>();
    rows.addAll(overhead(7, 1.1287, 1));
    rows.addAll(overhead(30, 1.0885, 0.957));
    List.of(4, 16, 64).forEach(blocks -> rows.add(recovery(blocks)));
    return rows;
  }

  /** HotStuff by itself. Its events are the logs that it finalizes. */
  private record Plain(Replica replica) implements Party<InnerMessage, Log> {
    @Override
    public Step<InnerMessage, Log> step(Input<InnerMessage> input) {
      if (input instanceof Input.Submit<InnerMessage> submit) {
        return Step.silent(new Plain(replica.submit(submit.transaction())));
      }
      Reaction<Replica> reaction =
          Loopback.settle(
              input instanceof Input.Receive<InnerMessage> receive
                  ? replica.receive(receive.message())
                  : replica.tick());
      return new Step<>(
          new Plain(reaction.next()),
          reaction.broadcast(),
          io.vavr.collection.List.of(reaction.next().ledger().finalized())
              .remove(replica.ledger().finalized()));
    }
  }

  /** Gives all replicas a transaction in each timeslot, and measures what comes of it. */
  private static final class Load<M, E> implements Adversary<M, E> {
    private final List<PartyId> parties;
    private final Function<E, Option<Log>> commits;
    private final ToIntFunction<M> size;
    private final Map<PartyId, Integer> lengths = new HashMap<>();
    private final LongSummaryStatistics latency = new LongSummaryStatistics();
    private long lastCommit;
    private long bytes;

    Load(int count, Function<E, Option<Log>> commits, ToIntFunction<M> size) {
      this.parties = range(1, count);
      this.commits = commits;
      this.size = size;
    }

    Load<M, E> run(Function<PartyId, Party<M, E>> start) {
      Map<PartyId, Party<M, E>> replicas = new TreeMap<>();
      parties.forEach(party -> replicas.put(party, start.apply(party)));
      Simulator<M, E> simulator = new Simulator<>(replicas, Set.of(), Map.of(), 1, this, List.of());
      simulator.runWhile(() -> !simulator.isIdle(), () -> TRANSACTIONS, 14, () -> false);
      Benchmarks.require(
          latency.getCount() == (long) TRANSACTIONS * parties.size(),
          "all to commit every transaction");
      return this;
    }

    @Override
    public void act(Simulator<M, E> simulator) {
      if (simulator.now() < TRANSACTIONS) {
        simulator.submitAll(parties, Long.toString(simulator.now()));
      }
    }

    @Override
    public long delay(long now, Node from, Node to, M message, boolean reliable) {
      return 1;
    }

    @Override
    public void sent(long time, PartyId party, M message) {
      bytes += size.applyAsInt(message);
    }

    @Override
    public void event(long time, PartyId party, E event) {
      for (Log log : commits.apply(event)) {
        log.after(lengths.getOrDefault(party, 0))
            .forEach(fresh -> latency.accept(time - Long.parseLong(fresh.payload())));
        lengths.put(party, log.length());
        lastCommit = time;
      }
    }
  }

  private static List<Measure> overhead(int count, double latency, double throughput) {
    Keys keys = Scheme.ED25519.keys(count);
    Chain chain = keys.chain(Resilience.THIRDS);
    HotStuff inner = new HotStuff(1);
    Execution execution = new Execution(chain, 1, Committee.ofSize(count), Log.empty());
    Repair repair = new Repair(chain, inner, count, (2 * count - 1) / 3, BATCH);
    Codec<InnerMessage> bare = Codecs.inner();
    Codec<Message> wrapped = Codecs.repair();
    Load<InnerMessage, Log> plain =
        new Load<InnerMessage, Log>(count, Option::some, message -> bare.encode(message).length)
            .run(party -> new Plain(inner.start(execution, keys.signer(party))));
    Load<Message, Event> ours =
        new Load<Message, Event>(
                count,
                event ->
                    event instanceof Event.Committed it ? Option.some(it.log()) : Option.none(),
                message -> message instanceof Message.Pending ? 0 : wrapped.encode(message).length)
            .run(party -> repair.party(keys.signer(party)));
    double slower = ours.latency.getAverage() / plain.latency.getAverage();
    double rate = (double) plain.lastCommit / ours.lastCommit;
    String at = "n=" + count + ", ";
    return List.of(
        new Measure(
            at + "latency in timeslots",
            Benchmarks.format("%.1f", plain.latency.getAverage()),
            Benchmarks.format("%.1f", ours.latency.getAverage()),
            Benchmarks.format("%.2f", slower),
            Benchmarks.format("≤ %.2f", latency),
            slower <= latency),
        new Measure(
            at + "transactions a timeslot",
            Benchmarks.format("%.2f", (double) TRANSACTIONS / plain.lastCommit),
            Benchmarks.format("%.2f", (double) TRANSACTIONS / ours.lastCommit),
            Benchmarks.format("%.2f", rate),
            Benchmarks.format("≥ %.2f", throughput),
            rate >= throughput),
        new Measure(
            at + "bytes broadcast",
            Benchmarks.format("%,d", plain.bytes),
            Benchmarks.format("%,d", ours.bytes),
            Benchmarks.format("%.2f", (double) ours.bytes / plain.bytes),
            "none",
            true));
  }

  /** Notes the last time that a correct replica left its branch, and how long the two were. */
  private static final class Shifts implements Observer<Message, Event> {
    private final Map<PartyId, Log> branches = new HashMap<>();
    private long last = -1;
    private int abandoned;

    @Override
    public void event(long time, PartyId party, Event event) {
      if (event instanceof Event.Committed committed) {
        Log before = branches.getOrDefault(party, Log.empty());
        if (!before.isPrefixOf(committed.branch())) {
          last = time;
          abandoned = before.length() - before.commonPrefix(committed.branch()).length();
        }
        branches.put(party, committed.branch());
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static Measure recovery(int blocks) {
    int heals = GAP * blocks;
    List<PartyId> faulty = range(1, 4);
    List<Move> moves = new ArrayList<>();
    moves.add(new Move.Split(0, heals, List.of(range(5, 6), range(7, 7)), faulty));
    for (int block = 0; block < blocks; block++) {
      moves.add(new Move.Submit(GAP * block, range(5, 5), "a" + block));
      moves.add(new Move.Submit(GAP * block, range(7, 7), "b" + block));
    }
    Setup setup =
        new Setup(
            7,
            faulty,
            0,
            Setup.Inner.HOTSTUFF,
            Setup.Detector.CERTIFICATES,
            BATCH,
            false,
            Scheme.IDEAL);
    Shifts shifts = new Shifts();
    Verdict verdict =
        ((Simulation<RepairPlan, ?, Observer<Message, Event>>)
                RepairProtocol.DEFINITION.simulation())
            .observe(new RepairPlan(setup, Network.SLOW, moves), Optional.empty(), shifts)
            .verdict();
    Benchmarks.require(
        verdict == Verdict.HOLDS && shifts.abandoned == blocks,
        "a repaired fork of " + blocks + " blocks, not " + shifts.abandoned);
    // Lemma 2: ⌈log₂(L/b + 1)⌉ round trips.
    long bound = 2L * (Integer.SIZE - Integer.numberOfLeadingZeros(blocks / BATCH));
    long taken = shifts.last - heals;
    return new Measure(
        "recovery from a fork of " + blocks + " blocks, in timeslots",
        Long.toString(bound),
        Long.toString(taken),
        Benchmarks.format("%.2f", (double) taken / bound),
        "≤ 1",
        taken <= bound);
  }

  private static List<PartyId> range(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(PartyId::new).toList();
  }
}

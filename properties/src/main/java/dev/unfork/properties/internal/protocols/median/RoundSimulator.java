package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Forest;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.internal.Context;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.properties.internal.engine.judge.Monitor;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** Runs the servers of a plan, a window at a time. */
public final class RoundSimulator {
  private final Setup setup;
  private final Monitor<Fact> monitor;
  private final List<ServerObserver> observers;
  private final BlockingAdversary blocking;
  private final Clients clients;
  private final SplittableRandom random;
  private List<RecoveringServer<LoggedBalances>> servers;
  private List<RecoveringServer<LoggedBalances>> late;
  private long round;

  /** A run before its first round. */
  public RoundSimulator(
      MedianPlan plan, Rules rules, Monitor<Fact> monitor, List<ServerObserver> observers) {
    this(plan, rules, monitor, observers, MutatingClient.none());
  }

  /** The same with the blind adversary. */
  RoundSimulator(
      MedianPlan plan,
      Rules rules,
      Monitor<Fact> monitor,
      List<ServerObserver> observers,
      MutatingClient blind) {
    this.setup = plan.setup();
    this.monitor = monitor;
    this.observers = observers;
    this.blocking = new BlockingAdversary(plan);
    this.clients = new Clients(plan, rules, monitor, blind);
    this.random = new SplittableRandom(plan.seed());
    this.servers =
        Collections.nCopies(setup.servers(), server(setup.sampling(), setup.rounds(), rules));
    this.late = servers;
  }

  /** A server of the example's machine, before round 0. */
  public static RecoveringServer<LoggedBalances> server(
      Sampling sampling, int window, Rules rules) {
    return RecoveringServer.start(
        new Context<>(new MedianRule<>(sampling, window, LoggedBalances.MACHINE), rules));
  }

  /** Whether every correct client has been told of all its commands. */
  public boolean hasServedAll() {
    return clients.areServed();
  }

  /** Runs one window and the boundary after it. */
  public void runWindow() {
    Fact.Window window = Fact.Window.UNSEEN;
    for (int place = 0; place < setup.rounds(); place++) {
      BitSet blocked = blocking.blocked(round, late);
      int cutOff = blocking.cutOff(round);
      Fact.Window seen = roundBegins(blocked, cutOff);
      observers.forEach(observer -> observer.roundBegins(round, seen));
      window = window.and(seen);
      List<RecoveringServer<LoggedBalances>> next = exchange(blocked, cutOff);
      if (place == setup.rounds() - 1) {
        List<RecoveringServer<LoggedBalances>> before = next;
        Interner<RecoveringServer<LoggedBalances>> states = new Interner<>();
        next = before.stream().map(server -> states.shared(server.endWindow(round))).toList();
        for (ServerObserver observer : observers) {
          observer.boundary(round, before, next);
        }
      }
      late = servers;
      servers = next;
      reportExecutions();
      round++;
    }
    inspect(round - 1);
    monitor.observe(round - 1, window);
    monitor.endOfTimeslot(round - 1);
  }

  // The smaller side of a partition counts as blocked.
  private Fact.Window roundBegins(BitSet blocked, int cutOff) {
    int free = 0;
    int useful = 0;
    long shortest = Long.MAX_VALUE;
    long longest = 0;
    for (int server = blocked.nextClearBit(cutOff);
        server < setup.servers();
        server = blocked.nextClearBit(server + 1)) {
      free++;
      if (servers.get(server).value().isDefined()) {
        int length = servers.get(server).executed().machine().history().length();
        useful++;
        shortest = Math.min(shortest, length);
        longest = Math.max(longest, length);
      }
    }
    return new Fact.Window(setup.servers() - free, useful, shortest, longest);
  }

  private List<RecoveringServer<LoggedBalances>> exchange(BitSet blocked, int cutOff) {
    int count = setup.servers();
    Map<Integer, io.vavr.collection.List<Entry>> appends = serveClients(blocked, cutOff);
    List<Option<Reply<LoggedBalances>>> offered = new ArrayList<>(count);
    Interner<Option<Reply<LoggedBalances>>> offers = new Interner<>();
    for (int server = 0; server < count; server++) {
      offered.add(blocked.get(server) ? Option.none() : offers.shared(servers.get(server).reply()));
    }
    Interner<RecoveringServer<LoggedBalances>> states = new Interner<>();
    int requests = setup.sampling().requests();
    List<RecoveringServer<LoggedBalances>> next = new ArrayList<>(count);
    for (int server = 0; server < count; server++) {
      io.vavr.collection.List<Reply<LoggedBalances>> replies = io.vavr.collection.List.empty();
      for (int left = blocked.get(server) ? 0 : requests; left > 0; left--) {
        int asked = random.nextInt(count);
        Option<Reply<LoggedBalances>> reply = offered.get(asked);
        if (reply.isDefined() && asked < cutOff == server < cutOff) {
          replies = replies.prepend(reply.get());
        }
      }
      io.vavr.collection.List<Entry> given =
          appends.isEmpty()
              ? io.vavr.collection.List.empty()
              : appends.getOrDefault(server, io.vavr.collection.List.empty());
      for (ServerObserver observer : observers) {
        observer.input(server, replies, given);
      }
      next.add(states.shared(servers.get(server).exchange(round, replies, given)));
    }
    return next;
  }

  /** The append requests of a round, by their receivers. */
  private Map<Integer, io.vavr.collection.List<Entry>> serveClients(BitSet blocked, int cutOff) {
    Map<Integer, io.vavr.collection.List<Entry>> appends = new HashMap<>();
    for (Command command : clients.send(round)) {
      int asked = random.nextInt(setup.servers());
      if (!blocked.get(asked)) {
        for (ServerObserver observer : observers) {
          observer.command(asked, command);
        }
        Answer answer = servers.get(asked).answer(round, command);
        clients.hear(command, answer, servers.get(asked));
        if (answer instanceof Answer.Spread spread) {
          int fanOut = MedianRule.fanOut(setup.servers());
          io.vavr.collection.List<Entry> entry = io.vavr.collection.List.of(spread.entry());
          random
              .ints(fanOut, 0, setup.servers())
              .filter(to -> !blocked.get(to) && to < cutOff == asked < cutOff)
              .forEach(to -> appends.merge(to, entry, io.vavr.collection.List::appendAll));
        }
      }
    }
    return appends;
  }

  private void reportExecutions() {
    Map<Log, List<PartyId>> changed = new LinkedHashMap<>();
    for (int server = 0; server < setup.servers(); server++) {
      SharedState<LoggedBalances> now = servers.get(server).executed();
      SharedState<LoggedBalances> before = late.get(server).executed();
      if (now != before && !now.machine().history().equals(before.machine().history())) {
        Log history = now.machine().history();
        changed.computeIfAbsent(history, log -> new ArrayList<>()).add(new PartyId(server + 1));
      }
    }
    changed.forEach((log, who) -> monitor.observe(round, new Fact.Executed(log, who)));
  }

  /** Tries the certificates on one server of each history, and weighs what it keeps. */
  private void inspect(long time) {
    Set<Log> seen = new HashSet<>();
    for (RecoveringServer<LoggedBalances> server : servers) {
      if (server.value().isDefined() && seen.add(server.executed().machine().history())) {
        Forest forest = server.executed().forest();
        clients.showCertificates(time, server);
        long perClient =
            forest
                .chains()
                .values()
                .map(own -> own.foldLeft(0L, (sum, chain) -> sum + 1 + chain.siblings().size()))
                .max()
                .getOrElse(0L);
        int executed = server.executed().machine().history().length();
        monitor.observe(time, new Fact.Stored(executed, forest.roots().size(), perClient));
      }
    }
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PartyQueue;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.protocols.wrapper.History.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Lemma 7.3: what has stood long enough, or was strongly finalized, stays. */
final class RollbackMonitor extends PropertyMonitor<Fact> {
  private record Snapshot(long since, Log log, Place place) {}

  /** Promises are told apart by the delay bound that they rest on, and by their execution. */
  private record Kind(Property property, long bound, int execution) {}

  private record Promise(PartyId owner, Log log, Place place, long madeAt) {}

  /** The logs of one process that have not yet stood for twice a bound: its own, or Δ*. */
  private record Window(Status status, long bound, Deque<Snapshot> young) {}

  private final History history;
  private final List<Window> windows = new ArrayList<>();

  /** The same by the number of their process, its own bound first. */
  private final List<List<Window>> byParty = new ArrayList<>();

  /** The longest of each kind. Two that conflict cannot both be kept. */
  private final Map<Kind, Promise> promises = new LinkedHashMap<>();

  private final List<Map.Entry<Kind, Promise>> fresh = new ArrayList<>();
  private final PartyQueue changed = new PartyQueue();
  private final PartyQueue retracted = new PartyQueue();

  /** Strong logs that bind the others once all clocks have got to their time. */
  private final Deque<Map.Entry<Kind, Promise>> strongAndYoung = new ArrayDeque<>();

  private final Map<PartyId, Promise> strongLogs = new HashMap<>();

  /** The distinct geneses of each execution but the first. */
  private final Map<Integer, Map<Log, HeldLog>> geneses = new HashMap<>();

  private final Set<PartyId> returning = new LinkedHashSet<>();
  private Kind lastKind = new Kind(WrapperProperties.RollbackBounded, 0, 0);
  private Log lastSettled = Log.empty();
  private long nextSettling = Long.MAX_VALUE;
  private boolean settled;

  RollbackMonitor(History history, Breaches breaches) {
    super(breaches);
    this.history = history;
    Conditions conditions = history.conditions;
    long deltaStar = conditions.deltaStar();
    for (Status status : history.statuses) {
      List<Window> own =
          Stream.of(conditions.ownBounds().getOrDefault(status.party, deltaStar), deltaStar)
              .distinct()
              .map(bound -> new Window(status, bound, new ArrayDeque<>()))
              .toList();
      windows.addAll(own);
      byParty.addAll(Collections.nCopies(status.party.number() - byParty.size(), List.of()));
      byParty.add(own);
      Promise genesis = new Promise(status.party, conditions.genesis(), Place.NOWHERE, 0);
      promises.putIfAbsent(new Kind(WrapperProperties.RollbackBounded, deltaStar, 1), genesis);
      promises.putIfAbsent(new Kind(WrapperProperties.StrongFinalityKept, deltaStar, 1), genesis);
    }
  }

  @Override
  public void conclude() {
    lacksIf(!history.hasGrown(), "finalized lines", WrapperProperties.RollbackBounded);
    lacksIf(
        settled && strongLogs.isEmpty(),
        "strongly-finalized lines",
        WrapperProperties.StrongFinalityKept);
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.StronglyFinalized finalized) {
      Window own = windowOf(fact.party());
      Promise strong = new Promise(fact.party(), finalized.log(), here(), time + clock.skew());
      checkGrows(time, own, strong);
      strongAndYoung.add(Map.entry(kindOf(WrapperProperties.StrongFinalityKept, own), strong));
    } else if (History.changesLog(fact)) {
      Status status = history.of(fact.party());
      changed.add(fact.party());
      boolean retracts = !status.previous.isPrefixOf(status.log);
      if (retracts) {
        checkRetraction(time, status);
      }
      if (retracts || fact instanceof Fact.Restarted) {
        retracted.add(fact.party());
      }
      if (fact instanceof Fact.Restarted) {
        checkGenesis(time, status);
      }
    }
  }

  /** A process that is down would not hear of a fork, so what it holds meanwhile proves nothing. */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    byParty.get(party.number()).forEach(window -> window.young.clear());
    changed.add(party);
    if (!down) {
      returning.add(party);
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    for (PartyId party = changed.poll(); party != null; party = changed.poll()) {
      if (!outages.isDown(party)) {
        record(time, byParty.get(party.number()));
      }
    }
    while (!strongAndYoung.isEmpty() && strongAndYoung.getFirst().getValue().madeAt <= time) {
      Map.Entry<Kind, Promise> strong = strongAndYoung.removeFirst();
      promise(strong.getKey(), strong.getValue());
    }
    checkFresh();
    // One time after the other, so that a breach is not dated later than it happened.
    while (nextSettling <= time) {
      long next = nextSettling;
      nextSettling = Long.MAX_VALUE;
      for (Window window : windows) {
        settle(next, window);
      }
      checkFresh();
    }
    if (!returning.isEmpty()) {
      returning.forEach(retracted::add);
      returning.removeIf(party -> !history.isAbsent(party, time));
    }
    for (PartyId party = retracted.poll(); party != null; party = retracted.poll()) {
      Status status = history.of(party);
      promises.forEach((kind, promise) -> check(time, kind, promise, status));
    }
  }

  private void checkFresh() {
    for (Map.Entry<Kind, Promise> made : fresh) {
      Kind kind = made.getKey();
      Promise promise = made.getValue();
      for (Status other : history.statuses) {
        check(promise.madeAt, kind, promise, other);
      }
      // Others may have started later executions, and left them again, before this was promised.
      for (int later = kind.execution + 1; later <= history.runs.size(); later++) {
        for (HeldLog genesis : geneses.getOrDefault(later, Map.of()).values()) {
          if (!promise.log.isPrefixOf(genesis.log())) {
            blame(promise.madeAt, kind, promise, genesis);
          }
        }
      }
    }
    fresh.clear();
  }

  /** At once, since the log may have grown again by the end of the timeslot. */
  private void checkRetraction(long time, Status status) {
    List<Window> own = byParty.get(status.party.number());
    own.forEach(this::clip);
    BiConsumer<Kind, Promise> kept =
        (kind, promise) -> {
          if (isBound(kind, status)
              && !promise.log.commonPrefix(status.previous).isPrefixOf(status.log)) {
            blame(time, kind, promise, status, status.log);
          }
        };
    promises.forEach(kept);
    for (Map.Entry<Kind, Promise> strong : strongAndYoung) {
      if (strong.getValue().owner.equals(status.party)) {
        kept.accept(strong.getKey(), strong.getValue());
      }
    }
  }

  private void checkGenesis(long time, Status restarted) {
    geneses
        .computeIfAbsent(restarted.execution, first -> new LinkedHashMap<>())
        .putIfAbsent(restarted.genesis, held(restarted.party, restarted.genesis));
    promises.forEach(
        (kind, promise) -> {
          if (kind.execution < restarted.execution) {
            check(time, kind, promise, restarted);
          }
        });
  }

  private void checkGrows(long time, Window window, Promise strong) {
    Promise before = strongLogs.put(strong.owner, strong);
    Log kept = before == null ? history.conditions.genesis() : before.log;
    if (strong.log.length() > history.conditions.genesis().length()) {
      tried(WrapperProperties.StrongFinalityKept);
    }
    if (!kept.isPrefixOf(strong.log)) {
      Place was = before == null ? Place.NOWHERE : before.place;
      breaches
          .ifDelaysWithin(
              window.bound, WrapperProperties.StrongFinalityKept, time, was, strong.place)
          .note("the strong log of %s went from %s to %s", strong.owner, kept, strong.log);
    }
  }

  private void clip(Window window) {
    List<Snapshot> all = List.copyOf(window.young);
    window.young.clear();
    for (Snapshot old : all) {
      Log kept = old.log.commonPrefix(window.status.log);
      // Of equal ones the oldest is enough.
      if (window.young.isEmpty() || !window.young.getLast().log.equals(kept)) {
        window.young.add(new Snapshot(old.since, kept, old.place));
      }
    }
  }

  // Only the log at the end of a timeslot counts as held in it.
  private void record(long time, List<Window> own) {
    Status status = own.get(0).status;
    Snapshot now = new Snapshot(time, status.log, status.logAt.brief());
    for (int k = 0; k < own.size(); k++) {
      own.get(k).young.add(now);
      nextSettling = Math.min(nextSettling, settlesAt(now, own.get(k)));
    }
  }

  private void settle(long time, Window window) {
    while (!window.young.isEmpty() && settlesAt(window.young.getFirst(), window) <= time) {
      Snapshot old = window.young.removeFirst();
      if (old.log.length() > history.conditions.genesis().length()) {
        settled = true;
        tried(WrapperProperties.RollbackBounded);
      }
      // Most often another process has just made the same promise.
      boolean repeated =
          lastKind.bound == window.bound
              && lastKind.execution == window.status.execution
              && lastSettled.equals(old.log);
      if (!repeated) {
        lastKind = kindOf(WrapperProperties.RollbackBounded, window);
        lastSettled = old.log;
        promise(
            lastKind, new Promise(window.status.party, old.log, old.place, settlesAt(old, window)));
      }
    }
    if (!window.young.isEmpty()) {
      nextSettling = Math.min(nextSettling, settlesAt(window.young.getFirst(), window));
    }
  }

  private long settlesAt(Snapshot snapshot, Window window) {
    return snapshot.since + 2 * window.bound + clock.skew();
  }

  private static Kind kindOf(Property property, Window owner) {
    return new Kind(property, owner.bound, owner.status.execution);
  }

  private void promise(Kind kind, Promise made) {
    Promise known = promises.get(kind);
    if (known == null || !made.log.isPrefixOf(known.log)) {
      checkRivals(kind, made);
      promises.put(kind, made);
      fresh.removeIf(entry -> entry.getKey().equals(kind));
      fresh.add(Map.entry(kind, made));
    }
  }

  /** Two that conflict cannot both be kept, even if they rest on other bounds or executions. */
  private void checkRivals(Kind kind, Promise made) {
    for (Map.Entry<Kind, Promise> entry : promises.entrySet()) {
      Kind other = entry.getKey();
      Promise known = entry.getValue();
      if (other.property.equals(kind.property) && !known.log.isCompatibleWith(made.log)) {
        breaches
            .ifDelaysWithin(
                Math.min(kind.bound, other.bound),
                kind.property,
                made.madeAt,
                known.place,
                made.place)
            .note("%s, though %s", sentence(kind, made), sentence(other, known));
      }
    }
  }

  private void check(long time, Kind kind, Promise promise, Status other) {
    if (isBound(kind, other)
        && !promise.log.isPrefixOf(other.log)
        && !history.isAbsent(other.party, time)) {
      blame(time, kind, promise, other, other.log);
    } else if (other.execution > kind.execution && !promise.log.isPrefixOf(other.genesis)) {
      blame(time, kind, promise, other, other.genesis);
    }
  }

  /** One that recovers from that execution, or has not got to it, is judged when it restarts. */
  private static boolean isBound(Kind kind, Status other) {
    return other.execution > kind.execution
        || other.execution == kind.execution && !other.recovering;
  }

  private void blame(long time, Kind kind, Promise promise, Status other, Log log) {
    blame(time, kind, promise, new HeldLog(other.party, log, other.logAt));
  }

  private void blame(long time, Kind kind, Promise promise, HeldLog other) {
    breaches
        .ifDelaysWithin(kind.bound, kind.property, time, promise.place, other.place())
        .note("%s had the log %s, though %s", other, sentence(kind, promise));
  }

  private String sentence(Kind kind, Promise promise) {
    return kind.property.equals(WrapperProperties.RollbackBounded)
        ? breaches.say(
            "%s had held %s for %s", promise.owner, promise.log, clock.span(2 * kind.bound))
        : breaches.say("%s had strongly finalized %s", promise.owner, promise.log);
  }

  /** The window of the process's own bound. */
  private Window windowOf(PartyId party) {
    return byParty.get(party.number()).get(0);
  }
}

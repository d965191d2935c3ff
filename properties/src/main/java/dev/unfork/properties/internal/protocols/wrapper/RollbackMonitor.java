package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.protocols.wrapper.History.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final Map<PartyId, List<Window>> windows = new LinkedHashMap<>();

  /** The longest of each kind. Two that conflict cannot both be kept. */
  private final Map<Kind, Promise> promises = new LinkedHashMap<>();

  private final List<Map.Entry<Kind, Promise>> fresh = new ArrayList<>();
  private final Set<PartyId> changed = new LinkedHashSet<>();
  private final Set<PartyId> retracted = new LinkedHashSet<>();
  private final Map<PartyId, Promise> strongLogs = new HashMap<>();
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
      windows.put(status.party, own);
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
      checkGrows(own, new Promise(fact.party(), finalized.log(), here(), time));
      promise(WrapperProperties.StrongFinalityKept, own, finalized.log(), here(), time);
    } else if (History.changesLog(fact)) {
      Status status = history.of(fact.party());
      changed.add(fact.party());
      if (fact instanceof Fact.Restarted || !status.previous.isPrefixOf(status.log)) {
        retracted.add(fact.party());
      }
      if (fact instanceof Fact.Restarted) {
        checkGenesis(time, status);
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    changed.forEach(
        party -> windows.getOrDefault(party, List.of()).forEach(window -> record(time, window)));
    if (nextSettling <= time) {
      nextSettling = Long.MAX_VALUE;
      windows.values().forEach(own -> own.forEach(window -> settle(time, window)));
    }
    for (Map.Entry<Kind, Promise> made : fresh) {
      history.statuses.forEach(
          other -> check(made.getValue().madeAt, made.getKey(), made.getValue(), other));
    }
    for (PartyId party : retracted) {
      promises.forEach((kind, promise) -> check(time, kind, promise, history.of(party)));
    }
    fresh.clear();
    changed.clear();
    retracted.clear();
  }

  /** At once, since the log may have grown again by the end of the timeslot. */
  private void checkGenesis(long time, Status restarted) {
    promises.forEach(
        (kind, promise) -> {
          if (kind.execution < restarted.execution) {
            check(time, kind, promise, restarted);
          }
        });
  }

  private void checkGrows(Window window, Promise strong) {
    Promise before = strongLogs.put(strong.owner, strong);
    if (before != null && !before.log.isPrefixOf(strong.log)) {
      Property kept = WrapperProperties.StrongFinalityKept;
      breaches
          .ifDelaysWithin(window.bound, kept, strong.madeAt, before.place, strong.place)
          .note("the strong log of %s went from %s to %s", strong.owner, before.log, strong.log);
    }
  }

  // Only the log at the end of a timeslot counts as held in it.
  private void record(long time, Window window) {
    Log log = window.status.log;
    if (retracted.contains(window.status.party)) {
      List<Snapshot> clipped =
          window.young.stream()
              .map(old -> new Snapshot(old.since, old.log.commonPrefix(log), old.place))
              .toList();
      window.young.clear();
      // Of equal ones the oldest is enough.
      clipped.stream()
          .filter(old -> window.young.isEmpty() || !window.young.getLast().log.equals(old.log))
          .forEachOrdered(window.young::add);
    }
    window.young.add(new Snapshot(time, log, window.status.logAt.brief()));
    nextSettling = Math.min(nextSettling, time + 2 * window.bound);
  }

  private void settle(long time, Window window) {
    while (!window.young.isEmpty() && window.young.getFirst().since + 2 * window.bound <= time) {
      Snapshot old = window.young.removeFirst();
      settled |= old.log.length() > history.conditions.genesis().length();
      long madeAt = old.since + 2 * window.bound;
      promise(WrapperProperties.RollbackBounded, window, old.log, old.place, madeAt);
    }
    if (!window.young.isEmpty()) {
      nextSettling = Math.min(nextSettling, window.young.getFirst().since + 2 * window.bound);
    }
  }

  private void promise(Property property, Window owner, Log log, Place place, long time) {
    Kind kind = new Kind(property, owner.bound, owner.status.execution);
    Promise known = promises.get(kind);
    if (known == null || !log.isPrefixOf(known.log)) {
      Promise made = new Promise(owner.status.party, log, place, time);
      if (known != null && !known.log.isPrefixOf(log)) {
        breaches
            .ifDelaysWithin(kind.bound, property, time, known.place, place)
            .note("%s, though %s", sentence(kind, made), sentence(kind, known));
      }
      promises.put(kind, made);
      fresh.removeIf(entry -> entry.getKey().equals(kind));
      fresh.add(Map.entry(kind, made));
    }
  }

  /** One that recovers from that execution, or has not got to it, is judged when it restarts. */
  private void check(long time, Kind kind, Promise promise, Status other) {
    boolean bound =
        other.execution > kind.execution || other.execution == kind.execution && !other.recovering;
    if (bound && !promise.log.isPrefixOf(other.log)) {
      breaches
          .ifDelaysWithin(kind.bound, kind.property, time, promise.place, other.logAt)
          .note("%s had the log %s, though %s", other.party, other.log, sentence(kind, promise));
    }
  }

  private String sentence(Kind kind, Promise promise) {
    return kind.property.equals(WrapperProperties.RollbackBounded)
        ? breaches.say(
            "%s had held %s for %s timeslots", promise.owner, promise.log, 2 * kind.bound)
        : breaches.say("%s had strongly finalized %s", promise.owner, promise.log);
  }

  /** The window of the process's own bound. */
  private Window windowOf(PartyId party) {
    return windows.getOrDefault(party, List.of()).get(0);
  }
}

package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.judge.Breaches;
import dev.unfork.properties.internal.judge.Monitor;
import dev.unfork.properties.internal.judge.Place;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.monitor.History.Standing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Lemma 7.3: what has stood long enough, or was strongly finalized, stays. */
final class RollbackMonitor implements Monitor<Fact> {
  private record Snapshot(long since, Log log, Place place) {}

  /** Promises are told apart by the delay bound that they rest on, and by their execution. */
  private record Kind(Property property, long bound, int execution) {}

  private record Promise(PartyId owner, Log log, Place place) {}

  /** The logs of one process that have not yet stood for twice its bound. */
  private record Window(Standing standing, long bound, Deque<Snapshot> young) {}

  private final History history;
  private final Breaches breaches;
  private final Map<PartyId, Window> windows = new LinkedHashMap<>();

  /** The longest of each kind. Two that conflict cannot both be kept. */
  private final Map<Kind, Promise> promises = new LinkedHashMap<>();

  private final List<Map.Entry<Kind, Promise>> fresh = new ArrayList<>();
  private final Set<PartyId> changed = new LinkedHashSet<>();
  private final Set<PartyId> shaken = new LinkedHashSet<>();
  private long nextSettling = Long.MAX_VALUE;
  private boolean settled;
  private boolean strong;

  RollbackMonitor(History history, Breaches breaches) {
    this.history = history;
    this.breaches = breaches;
    Conditions conditions = history.conditions;
    for (Standing standing : history.standings) {
      Window window =
          new Window(
              standing,
              conditions.ownBounds().getOrDefault(standing.party, conditions.deltaStar()),
              new ArrayDeque<>());
      windows.put(standing.party, window);
      for (Property property :
          List.of(WrapperProperties.ROLLBACK_BOUNDED, WrapperProperties.STRONG_FINALITY_KEPT)) {
        promises.putIfAbsent(
            new Kind(property, window.bound, 1),
            new Promise(standing.party, conditions.genesis(), Place.NOWHERE));
      }
    }
  }

  void conclude() {
    if (settled && !strong) {
      breaches.lacks(WrapperProperties.STRONG_FINALITY_KEPT, "strongly-finalized lines");
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.StronglyFinalized finalized) {
      strong = true;
      promise(
          WrapperProperties.STRONG_FINALITY_KEPT,
          windowOf(fact.party()),
          finalized.log(),
          breaches.here(),
          time);
    } else if (History.changesLog(fact)) {
      Standing standing = history.of(fact.party());
      changed.add(fact.party());
      if (fact instanceof Fact.Restarted || !standing.previous.isPrefixOf(standing.log)) {
        shaken.add(fact.party());
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    changed.forEach(party -> record(time, windowOf(party)));
    if (nextSettling <= time) {
      nextSettling = Long.MAX_VALUE;
      windows.values().forEach(window -> settle(time, window));
    }
    for (Map.Entry<Kind, Promise> made : fresh) {
      history.standings.forEach(other -> check(time, made.getKey(), made.getValue(), other));
    }
    for (PartyId party : shaken) {
      promises.forEach((kind, promise) -> check(time, kind, promise, history.of(party)));
    }
    fresh.clear();
    changed.clear();
    shaken.clear();
  }

  // Only the log at the end of a timeslot counts as held in it.
  private void record(long time, Window window) {
    Log log = window.standing.log;
    if (shaken.contains(window.standing.party)) {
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
    window.young.add(new Snapshot(time, log, window.standing.logAt.brief()));
    nextSettling = Math.min(nextSettling, time + 2 * window.bound);
  }

  private void settle(long time, Window window) {
    while (!window.young.isEmpty() && window.young.getFirst().since + 2 * window.bound <= time) {
      Snapshot old = window.young.removeFirst();
      settled |= old.log.length() > history.conditions.genesis().length();
      promise(WrapperProperties.ROLLBACK_BOUNDED, window, old.log, old.place, time);
    }
    if (!window.young.isEmpty()) {
      nextSettling = Math.min(nextSettling, window.young.getFirst().since + 2 * window.bound);
    }
  }

  private void promise(Property property, Window owner, Log log, Place place, long time) {
    Kind kind = new Kind(property, owner.bound, owner.standing.execution);
    Promise known = promises.get(kind);
    if (known == null || !log.isPrefixOf(known.log)) {
      Promise made = new Promise(owner.standing.party, log, place);
      if (known != null && !known.log.isPrefixOf(log)) {
        breaches.addIfDelaysWithin(
            kind.bound,
            property,
            time,
            () -> sentence(kind, made) + ", though " + sentence(kind, known),
            known.place,
            place);
      }
      promises.put(kind, made);
      fresh.removeIf(entry -> entry.getKey().equals(kind));
      fresh.add(Map.entry(kind, made));
    }
  }

  /** One that recovers from that execution, or has not got to it, is judged when it restarts. */
  private void check(long time, Kind kind, Promise promise, Standing other) {
    boolean bound =
        other.execution > kind.execution || other.execution == kind.execution && !other.recovering;
    if (bound && !promise.log.isPrefixOf(other.log)) {
      breaches.addIfDelaysWithin(
          kind.bound,
          kind.property,
          time,
          () ->
              breaches.name(other.party)
                  + " had the log "
                  + Breaches.show(other.log)
                  + ", though "
                  + sentence(kind, promise),
          promise.place,
          other.logAt);
    }
  }

  private String sentence(Kind kind, Promise promise) {
    String log = Breaches.show(promise.log);
    return breaches.name(promise.owner)
        + (kind.property.equals(WrapperProperties.ROLLBACK_BOUNDED)
            ? " had held " + log + " for " + 2 * kind.bound + " timeslots"
            : " had strongly finalized " + log);
  }

  private Window windowOf(PartyId party) {
    return Optional.ofNullable(windows.get(party)).orElseThrow();
  }
}

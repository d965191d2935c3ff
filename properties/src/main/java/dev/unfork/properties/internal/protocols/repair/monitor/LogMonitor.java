package dev.unfork.properties.internal.protocols.repair.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Safety and liveness of the ordinary commits, or of the strong ones. */
final class LogMonitor implements Monitor<Fact> {
  private record Held(PartyId party, Log log, Place place) {}

  private final Conditions conditions;
  private final Breaches breaches;
  private final boolean strongly;
  private final Map<PartyId, Held> latest = new HashMap<>();
  private final Map<PartyId, Held> ordinary = new LinkedHashMap<>();
  private final Map<Transaction, Place> submitted = new LinkedHashMap<>();
  private Held longest = new Held(new PartyId(1), Log.empty(), Place.NOWHERE);
  private Optional<Place> fork = Optional.empty();

  LogMonitor(Conditions conditions, Breaches breaches, boolean strongly) {
    this.conditions = conditions;
    this.breaches = breaches;
    this.strongly = strongly;
  }

  /** Where the logs first conflicted. */
  Optional<Place> fork() {
    return fork;
  }

  boolean hasSeenLogs() {
    return longest.log.length() > 0;
  }

  Log logOf(PartyId party) {
    return heldBy(party).log;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted given) {
      submitted.putIfAbsent(given.transaction(), breaches.here().brief());
    } else if (fact instanceof Fact.Committed finalized) {
      Held next = new Held(finalized.party(), finalized.log(), breaches.here());
      if (strongly) {
        checkKept(time, next);
      }
      if (finalized.strongly() == strongly) {
        commit(time, next);
      } else if (strongly) {
        ordinary.put(next.party, next);
      }
    } else if (fact instanceof Fact.Settled) {
      // A replica may strongly commit first and shift afterwards, but it must shift.
      ordinary.values().forEach(held -> checkKept(time, held));
      Set<Log> seen = new HashSet<>();
      for (PartyId party : conditions.correct()) {
        Held held = heldBy(party);
        if (seen.add(held.log)) {
          checkHasAll(time, held);
        }
      }
    }
  }

  void conclude() {
    if (!hasSeenLogs()) {
      breaches.lacks(safety(), strongly ? "strongly-finalized lines" : "finalized lines");
    }
    if (submitted.isEmpty()) {
      breaches.lacks(liveness(), "submitted lines");
    }
  }

  private Held heldBy(PartyId party) {
    return latest.getOrDefault(party, new Held(party, Log.empty(), Place.NOWHERE));
  }

  private void commit(long time, Held next) {
    Held rival = longest;
    latest.put(next.party, next);
    if (!next.log.isCompatibleWith(rival.log)) {
      fork = fork.or(() -> Optional.of(next.place));
      breaches.add(
          safety(),
          time,
          () ->
              breaches.name(next.party)
                  + verb()
                  + Breaches.show(next.log)
                  + ", and "
                  + breaches.name(rival.party)
                  + verb()
                  + Breaches.show(rival.log),
          rival.place,
          next.place);
    } else if (next.log.length() > rival.log.length()) {
      longest = next;
    }
  }

  private void checkKept(long time, Held next) {
    Held strong = latest.get(next.party);
    if (strong != null && !strong.log.isPrefixOf(next.log)) {
      breaches.add(
          safety(),
          time,
          () ->
              breaches.name(next.party)
                  + verb()
                  + Breaches.show(strong.log)
                  + ", and leaves it for "
                  + Breaches.show(next.log),
          strong.place,
          next.place);
    }
  }

  private void checkHasAll(long time, Held held) {
    Set<Transaction> included = held.log.transactions().toJavaSet();
    submitted.forEach(
        (transaction, place) -> {
          if (!included.contains(transaction)) {
            breaches.add(
                liveness(),
                time,
                () ->
                    "all has settled, and "
                        + breaches.name(held.party)
                        + verb()
                        + Breaches.show(held.log)
                        + ", without "
                        + transaction,
                place,
                held.place,
                breaches.here());
          }
        });
  }

  private String verb() {
    return strongly ? " has strongly committed " : " has committed ";
  }

  private Property safety() {
    return strongly ? RepairProperties.STRONG_SAFETY : RepairProperties.SAFETY;
  }

  private Property liveness() {
    return strongly ? RepairProperties.STRONG_LIVENESS : RepairProperties.LIVENESS;
  }
}

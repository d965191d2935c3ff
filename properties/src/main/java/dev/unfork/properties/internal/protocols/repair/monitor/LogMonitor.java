package dev.unfork.properties.internal.protocols.repair.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Safety and liveness of the ordinary commits, or of the strong ones. */
final class LogMonitor implements Monitor<Fact> {

  private final Conditions conditions;
  private final Breaches breaches;
  private final boolean strongly;
  private final Map<PartyId, HeldLog> latest = new HashMap<>();
  private final Map<PartyId, HeldLog> ordinary = new LinkedHashMap<>();
  private final Map<Transaction, Place> submitted = new LinkedHashMap<>();
  private HeldLog longest = HeldLog.NONE;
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
    return longest.log().length() > 0;
  }

  Log logOf(PartyId party) {
    return heldBy(party).log();
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted given) {
      submitted.putIfAbsent(given.transaction(), breaches.here().brief());
    } else if (fact instanceof Fact.Committed finalized) {
      HeldLog next = new HeldLog(finalized.party(), finalized.log(), breaches.here());
      if (strongly) {
        checkKept(time, next);
      }
      if (finalized.strongly() == strongly) {
        commit(time, next);
      } else if (strongly) {
        ordinary.put(next.party(), next);
      }
    } else if (fact instanceof Fact.Settled) {
      // A replica may strongly commit first and shift afterwards, but it must shift.
      ordinary.values().forEach(held -> checkKept(time, held));
      Set<Log> seen = new HashSet<>();
      for (PartyId party : conditions.correct()) {
        HeldLog held = heldBy(party);
        if (seen.add(held.log())) {
          checkHasAll(time, held);
        }
      }
    }
  }

  @Override
  public void conclude() {
    if (!hasSeenLogs()) {
      breaches.lacks(strongly ? "strongly-finalized lines" : "finalized lines", safety());
    }
    if (submitted.isEmpty()) {
      breaches.lacks("submitted lines", liveness());
    }
  }

  private HeldLog heldBy(PartyId party) {
    return latest.getOrDefault(party, new HeldLog(party, Log.empty(), Place.NOWHERE));
  }

  private void commit(long time, HeldLog next) {
    HeldLog rival = longest;
    latest.put(next.party(), next);
    if (!next.log().isCompatibleWith(rival.log())) {
      fork = fork.or(() -> Optional.of(next.place()));
      breaches
          .of(safety(), time, rival.place(), next.place())
          .note(
              "%s has %s %s, and %s has %s %s",
              next.party(), verb(), next.log(), rival.party(), verb(), rival.log());
    } else if (next.log().length() > rival.log().length()) {
      longest = next;
    }
  }

  private void checkKept(long time, HeldLog next) {
    HeldLog strong = latest.get(next.party());
    if (strong != null && !strong.log().isPrefixOf(next.log())) {
      breaches
          .of(safety(), time, strong.place(), next.place())
          .note(
              "%s has %s %s, and leaves it for %s", next.party(), verb(), strong.log(), next.log());
    }
  }

  private void checkHasAll(long time, HeldLog held) {
    Set<Transaction> included = held.log().transactions().toJavaSet();
    submitted.forEach(
        (transaction, place) -> {
          if (!included.contains(transaction)) {
            breaches
                .of(liveness(), time, place, held.place(), breaches.here())
                .note(
                    "all has settled, and %s has %s %s, without %s",
                    held.party(), verb(), held.log(), transaction);
          }
        });
  }

  private String verb() {
    return strongly ? "strongly committed" : "committed";
  }

  private Property safety() {
    return strongly ? RepairProperties.StrongSafety : RepairProperties.Safety;
  }

  private Property liveness() {
    return strongly ? RepairProperties.StrongLiveness : RepairProperties.Liveness;
  }
}

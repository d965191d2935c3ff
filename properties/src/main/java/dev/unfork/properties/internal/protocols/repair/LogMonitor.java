package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Safety and liveness of the ordinary commits, or of the strong ones. */
final class LogMonitor extends PropertyMonitor<Fact> {

  private final Conditions conditions;
  private final boolean strongly;
  private final String verb;
  private final Property safety;
  private final Property liveness;
  private final Map<PartyId, HeldLog> latest = new HashMap<>();
  private final Map<PartyId, HeldLog> ordinary = new LinkedHashMap<>();
  private final Map<Transaction, Place> submitted = new LinkedHashMap<>();
  private HeldLog longest = HeldLog.NONE;
  private Optional<Place> fork = Optional.empty();

  LogMonitor(Conditions conditions, Breaches breaches, boolean strongly) {
    super(breaches);
    this.conditions = conditions;
    this.strongly = strongly;
    this.verb = strongly ? "strongly committed" : "committed";
    this.safety = strongly ? RepairProperties.StrongSafety : RepairProperties.Safety;
    this.liveness = strongly ? RepairProperties.StrongLiveness : RepairProperties.Liveness;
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
      submitted.putIfAbsent(given.transaction(), here().brief());
    } else if (fact instanceof Fact.Committed finalized) {
      HeldLog next = held(finalized.party(), finalized.log());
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
    lacksIf(!hasSeenLogs(), strongly ? "strongly-finalized lines" : "finalized lines", safety);
    lacksIf(submitted.isEmpty(), "submitted lines", liveness);
  }

  private HeldLog heldBy(PartyId party) {
    return latest.getOrDefault(party, new HeldLog(party, Log.empty(), Place.NOWHERE));
  }

  private void commit(long time, HeldLog next) {
    HeldLog rival = longest;
    latest.put(next.party(), next);
    if (!next.log().isCompatibleWith(rival.log())) {
      fork = fork.or(() -> Optional.of(next.place()));
      breach(safety, time, rival.place(), next.place())
          .note(
              "%s has %s %s, and %s has %s %s",
              next.party(), verb, next.log(), rival.party(), verb, rival.log());
    } else if (next.log().length() > rival.log().length()) {
      longest = next;
    }
  }

  private void checkKept(long time, HeldLog next) {
    HeldLog strong = latest.get(next.party());
    if (strong != null && !strong.log().isPrefixOf(next.log())) {
      breach(safety, time, strong.place(), next.place())
          .note("%s has %s %s, and leaves it for %s", next.party(), verb, strong.log(), next.log());
    }
  }

  private void checkHasAll(long time, HeldLog held) {
    Set<Transaction> included = held.log().transactions().toJavaSet();
    submitted.forEach(
        (transaction, place) -> {
          if (!included.contains(transaction)) {
            breach(liveness, time, place, held.place(), here())
                .note(
                    "all has settled, and %s has %s %s, without %s",
                    held.party(), verb, held.log(), transaction);
          }
        });
  }
}

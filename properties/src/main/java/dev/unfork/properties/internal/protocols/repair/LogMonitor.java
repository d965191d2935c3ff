package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.LogIndex;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Safety and liveness of the ordinary commits, or of the strong ones. */
final class LogMonitor extends PropertyMonitor<Fact> {

  /** A transaction, and the replicas that were given it and have not crashed since. */
  private record Request(Place place, Set<PartyId> holders) {}

  /** This log has the first so many of the transactions. */
  private record Checked(Log log, int count) {}

  private final Conditions conditions;
  private final boolean strongly;
  private final String verb;
  private final Property safety;
  private final Property liveness;
  private final Map<PartyId, HeldLog> latest = new HashMap<>();
  private final Map<PartyId, HeldLog> ordinary = new LinkedHashMap<>();
  private final Map<Transaction, Request> submitted = new HashMap<>();
  private final List<Transaction> inOrder = new ArrayList<>();
  private final Map<PartyId, Checked> checked = new HashMap<>();
  private final LogIndex index = new LogIndex();
  private final Map<PartyId, List<Transaction>> givenTo = new HashMap<>();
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
      Request request =
          submitted.computeIfAbsent(
              given.transaction(), first -> new Request(here().brief(), new HashSet<>()));
      if (request.holders.isEmpty()) {
        tried(liveness);
        inOrder.add(given.transaction());
      }
      request.holders.add(given.party());
      givenTo.computeIfAbsent(given.party(), first -> new ArrayList<>()).add(given.transaction());
    } else if (fact instanceof Fact.Committed finalized) {
      HeldLog next = held(finalized.party(), finalized.log());
      if (finalized.strongly() == strongly) {
        if (strongly) {
          checkKept(time, logOf(next.party()), next);
        }
        commit(time, next);
      } else if (strongly) {
        checkOrdinary(time, next);
      }
    } else if (fact instanceof Fact.Settled) {
      for (PartyId party : outages.up(conditions.correct())) {
        // A replica may strongly commit first and shift afterwards, but it must shift.
        Optional.ofNullable(ordinary.get(party))
            .ifPresent(held -> checkKept(time, logOf(party), held));
        if (!breaches.has(liveness) && !breaches.isSuspended(liveness)) {
          checkHasAll(time, heldBy(party));
        }
      }
    }
  }

  /** A crash may lose what a replica was given, unless someone commits it. */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    for (Transaction lost :
        Objects.requireNonNullElse(givenTo.remove(party), List.<Transaction>of())) {
      Optional.ofNullable(submitted.get(lost)).ifPresent(request -> request.holders.remove(party));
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
    if (next.log().length() > 0) {
      tried(safety);
    }
    index.add(
        next.log(),
        Math.max(
            next.log().commonPrefix(logOf(next.party())).length(),
            next.log().commonPrefix(rival.log()).length()));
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

  /**
   * The ordinary log may catch up with the strong one step by step, but neither leave it nor go
   * back.
   */
  private void checkOrdinary(long time, HeldLog next) {
    Log strong = logOf(next.party());
    HeldLog before = ordinary.put(next.party(), next);
    checkKept(
        time,
        !next.log().isPrefixOf(strong)
            ? strong
            : before == null ? Log.empty() : strong.commonPrefix(before.log()),
        next);
  }

  private void checkKept(long time, Log kept, HeldLog next) {
    if (!kept.isPrefixOf(next.log())) {
      HeldLog strong = heldBy(next.party());
      breach(safety, time, strong.place(), next.place())
          .note("%s has %s %s, and leaves it for %s", next.party(), verb, strong.log(), next.log());
    }
  }

  /** Looks only at what was submitted or rolled back since the last time. */
  private void checkHasAll(long time, HeldLog held) {
    Checked before = checked.getOrDefault(held.party(), new Checked(Log.empty(), 0));
    checked.put(held.party(), new Checked(held.log(), inOrder.size()));
    List<Transaction> doubtful =
        before.log.after(before.log.commonPrefix(held.log()).length()).toJavaList();
    doubtful.addAll(inOrder.subList(before.count, inOrder.size()));
    for (Transaction transaction : doubtful) {
      Request request = submitted.get(transaction);
      if (request != null
          && (!request.holders.isEmpty() || index.find(transaction, longest.log()).isPresent())
          && index.find(transaction, held.log()).isEmpty()) {
        breach(liveness, time, request.place, held.place(), here())
            .note(
                "all has settled, and %s has %s %s, without %s",
                held.party(), verb, held.log(), transaction);
      }
    }
  }
}

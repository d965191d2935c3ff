package dev.unfork.properties.internal.protocols.ledger;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** What each correct node still owes. It must see a fact after {@link LogMonitor} does. */
final class LivenessMonitor extends PropertyMonitor<Fact> {
  private record Given(PartyId party, long time, Place place) {}

  private final LogMonitor logs;
  private final BooleanSupplier enoughAreUp;
  private final long gst;
  private final Optional<Long> deadline;

  /** For each correct node, oldest first. */
  private final Map<PartyId, Map<Transaction, Given>> owed;

  /** Those that hold each transaction that nobody has finalized. A crash may lose it. */
  private final Map<Transaction, Set<PartyId>> holders = new HashMap<>();

  private final Map<PartyId, List<Transaction>> givenTo = new HashMap<>();
  private boolean submitted;
  private boolean paused;

  LivenessMonitor(
      List<PartyId> correct,
      LogMonitor logs,
      BooleanSupplier enoughAreUp,
      long gst,
      Optional<Long> deadline,
      Breaches breaches) {
    super(breaches);
    this.logs = logs;
    this.enoughAreUp = enoughAreUp;
    this.gst = gst;
    this.deadline = deadline;
    this.owed = Parties.assign(correct, party -> new LinkedHashMap<>());
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted given) {
      submitted = true;
      tried(LedgerProperties.Liveness);
      if (!logs.anyHolds(given.transaction())) {
        holders.computeIfAbsent(given.transaction(), first -> new HashSet<>()).add(given.party());
        givenTo.computeIfAbsent(given.party(), first -> new ArrayList<>()).add(given.transaction());
      }
      Given when = new Given(given.party(), time, here().brief());
      owed.forEach(
          (party, own) -> {
            if (!logs.holds(party, given.transaction())) {
              own.putIfAbsent(given.transaction(), when);
            }
          });
    } else if (fact instanceof Fact.Finalized finalized) {
      logs.added().forEach(owed.getOrDefault(finalized.party(), new HashMap<>())::remove);
      logs.added().forEach(holders::remove);
    }
  }

  @Override
  public void outage(long time, PartyId party, boolean down) {
    paused = !enoughAreUp.getAsBoolean();
    for (Transaction transaction :
        Objects.requireNonNullElse(givenTo.remove(party), List.<Transaction>of())) {
      Set<PartyId> own = holders.get(transaction);
      if (down && own != null && own.remove(party) && own.isEmpty()) {
        holders.remove(transaction);
        owed.values().forEach(each -> each.remove(transaction));
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    if (paused || deadline.isEmpty() || breaches.has(LedgerProperties.Liveness)) {
      return;
    }
    owed.forEach(
        (party, own) ->
            own.entrySet().stream()
                .findFirst()
                .ifPresent(oldest -> check(time, party, oldest.getKey(), oldest.getValue())));
  }

  @Override
  public void conclude() {
    lacksIf(!submitted, "submitted lines", LedgerProperties.Liveness);
    lacksIf(deadline.isEmpty(), "\"deadline\" in its header", LedgerProperties.Liveness);
    if (deadline.isPresent()
        && outages.up(owed.keySet()).stream()
            .anyMatch(party -> !owed.getOrDefault(party, Map.of()).isEmpty())) {
      breaches.leaveUndecided(LedgerProperties.Liveness);
    }
  }

  private void check(long time, PartyId party, Transaction transaction, Given given) {
    long settled = Math.max(gst, outages.lastChange());
    long due = Math.max(given.time, settled) + deadline.orElseThrow();
    if (isDue(due, time) && !outages.isDown(party)) {
      breaches
          .missed(LedgerProperties.Liveness, due, () -> logs.holds(party, transaction), given.place)
          .note(
              "%s had not finalized %s, which %s was given at t=%s; the network settled at t=%s",
              party, transaction, given.party, clock.time(given.time), clock.time(settled));
    }
  }
}

package dev.unfork.properties.internal.protocols.ledger;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What each correct node still owes. It must see a fact after {@link LogMonitor} does. */
final class LivenessMonitor extends PropertyMonitor<Fact> {
  private record Given(PartyId party, long time, Place place) {}

  private final LogMonitor logs;
  private final long gst;
  private final Optional<Long> deadline;

  /** For each correct node, oldest first. */
  private final Map<PartyId, Map<Transaction, Given>> owed;

  private boolean submitted;

  LivenessMonitor(
      List<PartyId> correct,
      LogMonitor logs,
      long gst,
      Optional<Long> deadline,
      Breaches breaches) {
    super(breaches);
    this.logs = logs;
    this.gst = gst;
    this.deadline = deadline;
    this.owed = Parties.assign(correct, party -> new LinkedHashMap<>());
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted given) {
      submitted = true;
      Given when = new Given(given.party(), time, here().brief());
      owed.forEach(
          (party, own) -> {
            if (!logs.holds(party, given.transaction())) {
              own.putIfAbsent(given.transaction(), when);
            }
          });
    } else if (fact instanceof Fact.Finalized finalized) {
      logs.added().forEach(owed.getOrDefault(finalized.party(), new HashMap<>())::remove);
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    if (deadline.isEmpty() || breaches.has(LedgerProperties.Liveness)) {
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
    if (deadline.isPresent() && owed.values().stream().anyMatch(own -> !own.isEmpty())) {
      breaches.leaveUndecided(LedgerProperties.Liveness);
    }
  }

  private void check(long time, PartyId party, Transaction transaction, Given given) {
    long due = Math.max(given.time, gst) + deadline.orElseThrow();
    if (due <= time) {
      breach(LedgerProperties.Liveness, due, given.place)
          .note(
              "%s had not finalized %s, which %s was given at t=%s; the network settled at t=%s",
              party, transaction, given.party, given.time, gst);
    }
  }
}

package dev.unfork.properties.internal.protocols.epoch.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.LogIndex;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** The properties of the parties' logs. */
final class LogMonitor implements Monitor<Fact> {
  private static final class Holder {
    private Log log = Log.empty();
    private int distinct;
    private int entryLength;
    private boolean owesAcknowledgment;
    private Place lastDelivery = Place.NOWHERE;
  }

  private final Breaches breaches;
  private final LongSupplier deliveredByAnyone;
  private final SortedMap<PartyId, Holder> holders = new TreeMap<>();
  private final LogIndex index = new LogIndex();
  private final Map<Integer, HeldLog> entries = new HashMap<>();
  private HeldLog longest = HeldLog.NONE;
  private boolean sawAcknowledgment;
  // A trace with no acknowledgments at all has not logged them, so the breach waits for the end.
  private Optional<Runnable> earlyDelivery = Optional.empty();

  LogMonitor(Conditions conditions, Breaches breaches, LongSupplier deliveredByAnyone) {
    this.breaches = breaches;
    this.deliveredByAnyone = deliveredByAnyone;
    for (PartyId party : conditions.correct()) {
      holders.put(party, new Holder());
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Delivered delivered) {
      deliver(time, delivered.party(), delivered.request());
    } else if (fact instanceof Fact.Acknowledged acknowledged) {
      sawAcknowledgment = true;
      holder(acknowledged.party()).owesAcknowledgment = false;
    } else if (fact instanceof Fact.Entered entered) {
      enter(time, entered.party(), entered.epoch());
    } else if (fact instanceof Fact.Settled) {
      holders.forEach((party, own) -> checkComplete(time, party, own));
    }
  }

  @Override
  public void conclude() {
    if (sawAcknowledgment) {
      earlyDelivery.ifPresent(Runnable::run);
    } else {
      breaches.lacks("acknowledged lines", EpochProperties.AwaitsAcknowledgment);
    }
    if (longest.log().length() == 0) {
      breaches.lacks(
          "delivered lines",
          EpochProperties.TotalOrder,
          EpochProperties.Agreement,
          EpochProperties.Integrity);
    }
    if (entries.isEmpty()) {
      breaches.lacks(
          "entered lines", EpochProperties.SameLogOnEntry, EpochProperties.EpochDelivers);
    }
  }

  private void deliver(long time, PartyId party, Transaction request) {
    Holder own = holder(party);
    Place here = breaches.here();
    Place before = own.lastDelivery;
    if (own.owesAcknowledgment && earlyDelivery.isEmpty()) {
      earlyDelivery =
          Optional.of(
              () ->
                  breaches
                      .of(EpochProperties.AwaitsAcknowledgment, time, before, here)
                      .note(
                          "%s delivers %s before its last delivery is acknowledged",
                          party, request));
    }
    if (index.find(request, own.log).isPresent()) {
      breaches
          .of(EpochProperties.Integrity, time, here)
          .note("%s delivers %s again", party, request);
    } else {
      own.distinct++;
    }
    own.owesAcknowledgment = true;
    own.lastDelivery = here;
    Log extended = own.log.append(request);
    Log known = longest.log().take(extended.length());
    // Parties that agree share one copy.
    own.log = known.equals(extended) ? known : extended;
    if (!known.equals(extended)) {
      index.add(extended, extended.length() - 1);
      compare(time, new HeldLog(party, extended, here));
    }
  }

  private void compare(long time, HeldLog news) {
    HeldLog other = longest;
    if (!other.log().isPrefixOf(news.log())) {
      breaches
          .of(EpochProperties.TotalOrder, time, other.place(), news.place())
          .note(
              "%s has delivered %s, and %s %s",
              news.party(), news.log(), other.party(), other.log());
    }
    longest = other.orLonger(news);
  }

  private void enter(long time, PartyId party, int epoch) {
    Holder own = holder(party);
    HeldLog entry = new HeldLog(party, own.log, breaches.here());
    HeldLog first = entries.computeIfAbsent(epoch, e -> entry);
    if (!first.log().equals(own.log)) {
      breaches
          .of(EpochProperties.SameLogOnEntry, time, first.place(), entry.place())
          .note(
              "%s enters epoch %s with %s, and %s did with %s",
              entry.party(), epoch, entry.log(), first.party(), first.log());
    }
    if (own.log.length() == own.entryLength) {
      breaches
          .of(EpochProperties.EpochDelivers, time, entry.place())
          .note("%s leaves epoch %s without a delivery", party, epoch - 1);
    }
    own.entryLength = own.log.length();
  }

  private void checkComplete(long time, PartyId party, Holder own) {
    long missing = deliveredByAnyone.getAsLong() - own.distinct;
    if (missing > 0) {
      breaches
          .of(EpochProperties.Agreement, time, longest.place(), breaches.here())
          .note(
              "all has settled, but %s lacks %s of the delivered requests; %s has %s",
              party, missing, longest.party(), longest.log());
    }
  }

  private Holder holder(PartyId party) {
    return holders.computeIfAbsent(party, p -> new Holder());
  }
}

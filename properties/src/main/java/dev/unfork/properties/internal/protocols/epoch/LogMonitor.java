package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.LogIndex;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** The properties of the parties' logs. */
final class LogMonitor extends PropertyMonitor<Fact> {
  private static final class Holder {
    private Log log = Log.empty();
    private int distinct;
    private int entryLength;
    private boolean owesAcknowledgment;
    private Place lastDelivery = Place.NOWHERE;
  }

  private final LongSupplier deliveredByAnyone;
  private final SortedMap<PartyId, Holder> holders = new TreeMap<>();
  private final LogIndex index = new LogIndex();
  private final Map<Integer, HeldLog> entries = new HashMap<>();
  private HeldLog longest = HeldLog.NONE;
  private boolean sawAcknowledgment;

  LogMonitor(Conditions conditions, Breaches breaches, LongSupplier deliveredByAnyone) {
    super(breaches);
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
      outages.up(holders.keySet()).forEach(party -> checkComplete(time, party, holder(party)));
    }
  }

  /** A crash may lose an acknowledgment. */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    holder(party).owesAcknowledgment = false;
  }

  @Override
  public void conclude() {
    if (sawAcknowledgment) {
      confirmSuspected();
    } else {
      breaches.lacks("acknowledged lines", EpochProperties.AwaitsAcknowledgment);
    }
    lacksIf(
        longest.log().length() == 0,
        "delivered lines",
        EpochProperties.TotalOrder,
        EpochProperties.Agreement,
        EpochProperties.Integrity);
    lacksIf(
        entries.isEmpty(),
        "entered lines",
        EpochProperties.SameLogOnEntry,
        EpochProperties.EpochDelivers);
  }

  private void deliver(long time, PartyId party, Transaction request) {
    Holder own = holder(party);
    tried(EpochProperties.TotalOrder);
    tried(EpochProperties.Integrity);
    tried(EpochProperties.AwaitsAcknowledgment);
    if (own.owesAcknowledgment) {
      // A trace with no acknowledgments at all has not logged them, so this waits for the end.
      suspect(EpochProperties.AwaitsAcknowledgment, time, own.lastDelivery, here())
          .note("%s delivers %s before its last delivery is acknowledged", party, request);
    }
    if (index.find(request, own.log).isPresent()) {
      breach(EpochProperties.Integrity, time).note("%s delivers %s again", party, request);
    } else {
      own.distinct++;
    }
    own.owesAcknowledgment = true;
    own.lastDelivery = here();
    Log extended = own.log.append(request);
    Log known = longest.log().take(extended.length());
    // Parties that agree share one copy.
    own.log = known.equals(extended) ? known : extended;
    if (!known.equals(extended)) {
      index.add(extended, extended.length() - 1);
      compare(time, held(party, extended));
    }
  }

  private void compare(long time, HeldLog news) {
    if (!longest.log().isPrefixOf(news.log())) {
      breach(EpochProperties.TotalOrder, time, longest.place(), news.place())
          .note("%s has delivered %s, and %s %s", news, longest);
    }
    longest = longest.orLonger(news);
  }

  private void enter(long time, PartyId party, int epoch) {
    Holder own = holder(party);
    tried(EpochProperties.SameLogOnEntry);
    tried(EpochProperties.EpochDelivers);
    HeldLog entry = held(party, own.log);
    HeldLog first = entries.computeIfAbsent(epoch, e -> entry);
    if (!first.log().equals(own.log)) {
      breach(EpochProperties.SameLogOnEntry, time, first.place(), entry.place())
          .note("%s enters epoch %s with %s, and %s did with %s", party, epoch, own.log, first);
    }
    if (own.log.length() == own.entryLength) {
      breach(EpochProperties.EpochDelivers, time)
          .note("%s leaves epoch %s without a delivery", party, epoch - 1);
    }
    own.entryLength = own.log.length();
  }

  private void checkComplete(long time, PartyId party, Holder own) {
    long missing = deliveredByAnyone.getAsLong() - own.distinct;
    if (longest.log().length() > 0) {
      tried(EpochProperties.Agreement);
    }
    if (missing > 0) {
      breach(EpochProperties.Agreement, time, longest.place(), here())
          .note(
              "all has settled, but %s lacks %s of the delivered requests; %s has %s",
              party, missing, longest);
    }
  }

  private Holder holder(PartyId party) {
    return holders.computeIfAbsent(party, p -> new Holder());
  }
}

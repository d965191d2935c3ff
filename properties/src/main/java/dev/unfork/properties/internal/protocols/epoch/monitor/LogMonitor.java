package dev.unfork.properties.internal.protocols.epoch.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.LogIndex;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.HashMap;
import java.util.List;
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

  private record Sighting(PartyId party, Log log, Place place) {}

  private final Breaches breaches;
  private final LongSupplier deliveredByAnyone;
  private final SortedMap<PartyId, Holder> holders = new TreeMap<>();
  private final LogIndex index = new LogIndex();
  private final Map<Integer, Sighting> entries = new HashMap<>();
  private Sighting longest = new Sighting(new PartyId(1), Log.empty(), Place.NOWHERE);
  private boolean sawAcknowledgment;
  // A trace with no acknowledgments at all has not logged them, so the breach waits for the end.
  private Optional<Runnable> haste = Optional.empty();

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

  void conclude() {
    if (sawAcknowledgment) {
      haste.ifPresent(Runnable::run);
    } else {
      breaches.lacks(EpochProperties.AWAITS_ACKNOWLEDGMENT, "acknowledged lines");
    }
    if (longest.log.length() == 0) {
      List.of(EpochProperties.TOTAL_ORDER, EpochProperties.AGREEMENT, EpochProperties.INTEGRITY)
          .forEach(property -> breaches.lacks(property, "delivered lines"));
    }
    if (entries.isEmpty()) {
      breaches.lacks(EpochProperties.SAME_LOG_ON_ENTRY, "entered lines");
      breaches.lacks(EpochProperties.EPOCH_DELIVERS, "entered lines");
    }
  }

  private void deliver(long time, PartyId party, Transaction request) {
    Holder own = holder(party);
    Place here = breaches.here();
    Place before = own.lastDelivery;
    if (own.owesAcknowledgment && haste.isEmpty()) {
      String sentence =
          breaches.name(party)
              + " delivers "
              + request
              + " before its last delivery is acknowledged";
      haste =
          Optional.of(
              () ->
                  breaches.add(
                      EpochProperties.AWAITS_ACKNOWLEDGMENT, time, () -> sentence, before, here));
    }
    if (index.find(request, own.log).isPresent()) {
      breaches.add(
          EpochProperties.INTEGRITY,
          time,
          () -> breaches.name(party) + " delivers " + request + " again",
          here);
    } else {
      own.distinct++;
    }
    own.owesAcknowledgment = true;
    own.lastDelivery = here;
    Log extended = own.log.append(request);
    Log known = longest.log.take(extended.length());
    // Parties that agree share one copy.
    own.log = known.equals(extended) ? known : extended;
    if (!known.equals(extended)) {
      index.add(extended, extended.length() - 1);
      compare(time, new Sighting(party, extended, here));
    }
  }

  private void compare(long time, Sighting news) {
    Sighting other = longest;
    if (!other.log.isPrefixOf(news.log)) {
      breaches.add(
          EpochProperties.TOTAL_ORDER,
          time,
          () -> describe(news, " has delivered ") + ", and " + describe(other, " "),
          other.place,
          news.place);
    }
    longest = news.log.length() > other.log.length() ? news : other;
  }

  private void enter(long time, PartyId party, int epoch) {
    Holder own = holder(party);
    Sighting entry = new Sighting(party, own.log, breaches.here());
    Sighting first = entries.computeIfAbsent(epoch, e -> entry);
    if (!first.log.equals(own.log)) {
      breaches.add(
          EpochProperties.SAME_LOG_ON_ENTRY,
          time,
          () ->
              describe(entry, " enters epoch " + epoch + " with ")
                  + ", and "
                  + describe(first, " did with "),
          first.place,
          entry.place);
    }
    if (own.log.length() == own.entryLength) {
      breaches.add(
          EpochProperties.EPOCH_DELIVERS,
          time,
          () -> breaches.name(party) + " leaves epoch " + (epoch - 1) + " without a delivery",
          entry.place);
    }
    own.entryLength = own.log.length();
  }

  private void checkComplete(long time, PartyId party, Holder own) {
    long missing = deliveredByAnyone.getAsLong() - own.distinct;
    if (missing > 0) {
      breaches.add(
          EpochProperties.AGREEMENT,
          time,
          () ->
              "all has settled, but "
                  + breaches.name(party)
                  + " lacks "
                  + missing
                  + " of the delivered requests; "
                  + describe(longest, " has "),
          longest.place,
          breaches.here());
    }
  }

  private String describe(Sighting sighting, String verb) {
    return breaches.name(sighting.party) + verb + Breaches.show(sighting.log);
  }

  private Holder holder(PartyId party) {
    return holders.computeIfAbsent(party, p -> new Holder());
  }
}

package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What becomes of the requests that correct parties are given. */
final class RequestMonitor extends PropertyMonitor<Fact> {
  /** B − D* of one party. */
  private static final class Backlog {
    private final Map<Transaction, Place> pending = new LinkedHashMap<>();

    /** The size of D* when the oldest became that. */
    private long since;

    private Map.Entry<Transaction, Place> oldest() {
      return pending.entrySet().iterator().next();
    }
  }

  private record Young(long time, Fact.Submitted submitted, Place place) {}

  private record Unasked(long time, PartyId party, Place place) {}

  private final Conditions conditions;
  private final Set<Transaction> delivered = new HashSet<>();
  private final Set<Transaction> asked = new HashSet<>();
  private final SortedMap<PartyId, Backlog> backlogs = new TreeMap<>();
  private final Map<Transaction, Unasked> unasked = new LinkedHashMap<>();

  /** Requests that may have come after what others deliver, in the same time or within the skew. */
  private final Deque<Young> young = new ArrayDeque<>();

  private boolean sawSubmission;

  RequestMonitor(Conditions conditions, Breaches breaches) {
    super(breaches);
    this.conditions = conditions;
  }

  /** The size of D*. */
  long deliveredCount() {
    return delivered.size();
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submitted) {
      ask(submitted.request());
      tried(EpochProperties.Validity);
      young.add(new Young(time, submitted, here().brief()));
    } else if (fact instanceof Fact.Delivered delivery && delivered.add(delivery.request())) {
      tried(EpochProperties.Fairness);
      dequeue(time, delivery);
      long most = conditions.fairnessBound();
      List<PartyId> overtaken = waiting(own -> delivered.size() - own.since > most);
      String opening = "more than Δ = " + most + " requests have been delivered while";
      blame(EpochProperties.Fairness, time, overtaken, opening);
    } else if (fact instanceof Fact.Settled) {
      enqueueThrough(time);
      blame(EpochProperties.Validity, time, waiting(own -> true), "all has settled, but");
    }
  }

  @Override
  public void lost(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submitted) {
      ask(submitted.request());
    }
  }

  /** A crash may lose a party's requests. */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    if (down) {
      backlogs.remove(party);
      young.removeIf(request -> request.submitted.party().equals(party));
    }
  }

  // Parties have no order within one time and the skew, so a submission may follow its delivery
  // until then.
  @Override
  public void endOfTimeslot(long time) {
    enqueueThrough(time);
    Iterator<Map.Entry<Transaction, Unasked>> oldest = unasked.entrySet().iterator();
    while (oldest.hasNext()) {
      Map.Entry<Transaction, Unasked> next = oldest.next();
      if (!isDue(next.getValue().time, time)) {
        break;
      }
      suspectInvention(next.getKey(), next.getValue());
      oldest.remove();
    }
  }

  @Override
  public void conclude() {
    // With several orders, a tie leaves open how often a request was passed over.
    lacksIf(
        breaches.has(EpochProperties.TotalOrder),
        "one order of deliveries",
        EpochProperties.Fairness);
    if (!sawSubmission) {
      breaches.lacks("submitted lines", EpochProperties.Validity, EpochProperties.Fairness);
      lacksIf(conditions.faulty().isEmpty(), "submitted lines", EpochProperties.Integrity);
    } else {
      confirmSuspected();
      if (!unasked.isEmpty()) {
        breaches.leaveUndecided(EpochProperties.Integrity);
      }
    }
  }

  private void ask(Transaction request) {
    sawSubmission = true;
    unasked.remove(request);
    if (conditions.faulty().isEmpty() && !delivered.contains(request)) {
      asked.add(request);
    }
  }

  private void enqueueThrough(long time) {
    while (!young.isEmpty() && isDue(young.getFirst().time, time)) {
      Young next = young.removeFirst();
      if (!delivered.contains(next.submitted.request())) {
        Backlog own = backlogs.computeIfAbsent(next.submitted.party(), party -> new Backlog());
        own.since = own.pending.isEmpty() ? delivered.size() : own.since;
        own.pending.putIfAbsent(next.submitted.request(), next.place);
      }
    }
  }

  private void suspectInvention(Transaction request, Unasked first) {
    suspect(EpochProperties.Integrity, first.time, first.place)
        .note("nobody is faulty, but %s delivers %s, which nobody was given", first.party, request);
  }

  private void dequeue(long time, Fact.Delivered delivery) {

    for (Backlog own : backlogs.values()) {
      if (own.pending.containsKey(delivery.request())) {

        own.since = own.oldest().getKey().equals(delivery.request()) ? delivered.size() : own.since;
        own.pending.remove(delivery.request());
      }
    }
    if (!asked.remove(delivery.request()) && conditions.faulty().isEmpty()) {
      unasked.put(delivery.request(), new Unasked(time, delivery.party(), here()));
    }
  }

  private List<PartyId> waiting(Predicate<Backlog> test) {
    return backlogs.entrySet().stream()
        .filter(entry -> !entry.getValue().pending.isEmpty() && test.test(entry.getValue()))
        .<PartyId>map(Map.Entry::getKey)
        .toList();
  }

  private void blame(Property property, long time, List<PartyId> waiting, String opening) {
    if (waiting.size() > conditions.faults()) {
      List<String> cases = new ArrayList<>();
      List<Place> places = new ArrayList<>();
      for (PartyId party : waiting.subList(0, conditions.faults() + 1)) {
        Map.Entry<Transaction, Place> oldest = backlogs.getOrDefault(party, new Backlog()).oldest();
        cases.add(breaches.say("%s waits for %s", party, oldest.getKey()));
        places.add(oldest.getValue());
      }
      places.add(here());
      breach(property, time, places.toArray(new Place[0]))
          .note("%s %s", opening, String.join(" and ", cases));
    }
  }
}

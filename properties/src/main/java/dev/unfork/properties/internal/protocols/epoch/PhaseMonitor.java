package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The phases that the parties go through, and Lemma 5. */
final class PhaseMonitor extends PropertyMonitor<Fact> {
  private static final class Status {
    private int epoch;
    private long committed;
    private boolean pessimistic;
    private boolean marked;
    private Place since = Place.NOWHERE;
  }

  /** A sequence number that a party has committed, or taken as the watermark. */
  private record Mark(PartyId party, int epoch, long slot, Place place, long time) {}

  private record Complaint(long time, PartyId party, int epoch, String deed, Place place) {}

  private final Conditions conditions;
  private final Deque<Complaint> complaints = new ArrayDeque<>();
  private final SortedMap<PartyId, Status> statuses = new TreeMap<>();
  private final Map<Integer, Mark> highestCommits = new HashMap<>();
  private final Map<Integer, Mark> lowestWatermarks = new HashMap<>();
  private final Deque<Mark> newWatermarks = new ArrayDeque<>();
  private boolean sawPessimism;
  private boolean sawMessage;

  PhaseMonitor(Conditions conditions, Breaches breaches) {
    super(breaches);
    this.conditions = conditions;
    for (PartyId party : conditions.correct()) {
      statuses.put(party, new Status());
    }
  }

  int epochOf(PartyId party) {
    return status(party).epoch;
  }

  boolean isPessimistic(PartyId party) {
    return status(party).pessimistic;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Delivered delivered && !isPessimistic(delivered.party())) {
      Status own = status(delivered.party());
      Mark commit = new Mark(delivered.party(), own.epoch, own.committed++, here(), time);
      highestCommits.merge(own.epoch, commit, (old, news) -> news.slot > old.slot ? news : old);
      checkCovered(time, own.epoch);
    } else if (fact instanceof Fact.Watermarked marked) {
      Status own = status(marked.party());
      own.marked = true;
      Mark mark = new Mark(marked.party(), own.epoch, marked.watermark(), here(), time);
      tried(EpochProperties.WatermarkReached);
      tried(EpochProperties.WatermarkCovers);
      newWatermarks.add(mark);
      lowestWatermarks.merge(own.epoch, mark, (old, news) -> news.slot < old.slot ? news : old);
      checkCovered(time, own.epoch);
    } else if (fact instanceof Fact.WentPessimistic switched) {
      Status own = status(switched.party());
      sawPessimism = true;
      own.pessimistic = true;
      own.since = here();
      checkCause(time, switched.party(), own.epoch, "goes pessimistic");
    } else if (fact instanceof Fact.Sent sent) {
      send(time, sent);
    } else if (fact instanceof Fact.Entered entered) {
      enter(time, entered);
    } else if (fact instanceof Fact.Settled) {
      List<PartyId> up = outages.up(statuses.keySet());
      int latest = up.stream().mapToInt(this::epochOf).max().orElse(0);
      up.forEach(party -> checkAtRest(time, party, status(party), latest));
    }
  }

  // Parties have no order within one time and the skew, so the commit may follow until then.
  @Override
  public void endOfTimeslot(long time) {
    checkComplaints(time);
    while (!newWatermarks.isEmpty() && isDue(newWatermarks.getFirst().time, time)) {
      Mark mark = newWatermarks.removeFirst();
      if (isUnreached(mark)) {
        breach(EpochProperties.WatermarkReached, mark.time, mark.place)
            .note("%s, which nobody has committed optimistically", describe(mark));
      }
    }
  }

  @Override
  public void conclude() {
    checkComplaints(Long.MAX_VALUE);
    if (newWatermarks.stream().anyMatch(this::isUnreached)) {
      breaches.leaveUndecided(EpochProperties.WatermarkReached);
    }
    lacksWatermarkIf(lowestWatermarks.isEmpty());
    lacksIf(!sawPessimism, "pessimistic lines", EpochProperties.NoDeadlock);
    lacksIf(!sawMessage, "sent lines", EpochProperties.Stability);
  }

  private void send(long time, Fact.Sent sent) {
    sawMessage = true;
    tried(EpochProperties.Stability);
    Status own = status(sent.party());
    if (sent.kind() == Kind.COMPLAIN) {
      checkCause(time, sent.party(), sent.epoch(), "complains");
    } else if (!sent.kind().isOptimistic() && sent.epoch() == own.epoch && !own.pessimistic) {
      observe(time, new Fact.WentPessimistic(sent.party()));
    }
  }

  private void enter(long time, Fact.Entered entered) {
    Status old = status(entered.party());
    lacksWatermarkIf(!old.marked);
    lacksIf(
        !old.pessimistic,
        "a pessimistic line before each entered line",
        EpochProperties.NoDeadlock);
    checkCause(time, entered.party(), old.epoch, "gives up");
    Status fresh = new Status();
    fresh.epoch = entered.epoch();
    fresh.since = here();
    statuses.put(entered.party(), fresh);
  }

  private boolean isUnreached(Mark watermark) {
    Mark commit = highestCommits.get(watermark.epoch);
    return watermark.slot > (commit == null ? -1 : commit.slot);
  }

  private void checkCovered(long time, int epoch) {
    Mark commit = highestCommits.get(epoch);
    Mark mark = lowestWatermarks.get(epoch);
    if (commit != null && mark != null && commit.slot > mark.slot + 2 * conditions.window()) {
      breach(EpochProperties.WatermarkCovers, time, commit.place, mark.place)
          .note(
              "%s, but %s has committed %s optimistically",
              describe(mark), commit.party, commit.slot);
    }
  }

  // A crash that is logged within the skew may have come first.
  private void checkCause(long time, PartyId party, int epoch, String deed) {
    complaints.add(new Complaint(time, party, epoch, deed, here()));
    checkComplaints(time);
  }

  private void checkComplaints(long time) {
    while (!complaints.isEmpty() && isDue(complaints.getFirst().time, time)) {
      Complaint next = complaints.removeFirst();
      PartyId leader = conditions.leader(next.epoch);
      // A crash is cause enough: of the leader, of the party, or of so many that nothing commits.
      Set<PartyId> failed = outages.withDownAfter(conditions.faulty(), -1);
      boolean crashes =
          outages.any() && (failed.contains(next.party) || failed.size() > conditions.faults());
      if (!failed.contains(leader) && !crashes) {
        breach(EpochProperties.Stability, next.time, next.place)
            .note(
                "%s %s in epoch %s, whose leader %s is correct",
                next.party, next.deed, next.epoch, leader);
      }
    }
  }

  private void checkAtRest(long time, PartyId party, Status own, int latest) {
    tried(EpochProperties.NoDeadlock);
    if (own.pessimistic || own.epoch < latest) {
      String phase = own.pessimistic ? "pessimistic" : "optimistic";
      breach(EpochProperties.NoDeadlock, time, own.since, here())
          .note(
              "all has settled, but %s is still in the %s phase of epoch %s",
              party, phase, own.epoch);
    }
  }

  private void lacksWatermarkIf(boolean missing) {
    String what = "a watermark line in each recovery";
    lacksIf(missing, what, EpochProperties.WatermarkReached, EpochProperties.WatermarkCovers);
  }

  private String describe(Mark mark) {
    return breaches.say("the watermark of %s in epoch %s is %s", mark.party, mark.epoch, mark.slot);
  }

  private Status status(PartyId party) {
    return statuses.computeIfAbsent(party, p -> new Status());
  }
}

package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Timing;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.monitor.History.Era;
import dev.unfork.properties.internal.wrapper.monitor.History.Standing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Condition † of section 3. A transaction that a correct process was given or has finalized must be
 * in every correct log from ℓ after that, after GST, and after the time allowed for the last
 * recovery.
 */
final class LivenessMonitor implements Observer<Message, Event> {
  private final History history;
  private final long ell;
  private final Map<Transaction, Long> received = new LinkedHashMap<>();
  private final Map<Transaction, Long> everywhereSince = new HashMap<>();

  LivenessMonitor(History history, long ell) {
    this.history = history;
    this.ell = ell;
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      received.putIfAbsent(submit.transaction(), time);
    } else if (input instanceof Input.Receive<Message> receive
        && receive.message() instanceof Message.Pending pending) {
      received.putIfAbsent(pending.transaction(), time);
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    if (history.lastEvent != time) {
      return;
    }
    Log common =
        history.standings.stream()
            .map(standing -> standing.log)
            .reduce(Log::commonPrefix)
            .orElseThrow();
    Map<Transaction, Integer> holders = new LinkedHashMap<>();
    common.transactions().forEach(tx -> holders.put(tx, history.standings.size()));
    for (Standing standing : history.standings) {
      standing
          .log
          .after(common.length())
          .distinct()
          .forEach(tx -> holders.merge(tx, 1, Integer::sum));
    }
    holders.keySet().forEach(tx -> received.putIfAbsent(tx, time));
    holders.values().removeIf(count -> count < history.standings.size());
    everywhereSince.keySet().retainAll(holders.keySet());
    holders.keySet().forEach(tx -> everywhereSince.putIfAbsent(tx, time));
  }

  /** Whether some transaction is missing and still has time. */
  boolean isWaiting(long lastTimeslot, Timing timing) {
    return received.entrySet().stream()
        .anyMatch(
            entry ->
                !everywhereSince.containsKey(entry.getKey())
                    && lastTimeslot < deadline(entry.getValue(), timing));
  }

  /** The deadlines depend on the last violation, so they are judged when the run is over. */
  void conclude(long lastTimeslot, Timing timing, Breaches breaches) {
    received.forEach(
        (transaction, time) -> {
          long deadline = deadline(time, timing);
          if (everywhereSince.getOrDefault(transaction, lastTimeslot + 1) > deadline) {
            breaches.add(
                WrapperProperties.LIVENESS,
                deadline,
                transaction
                    + ", known since t="
                    + time
                    + ", was not in every correct log for good");
          }
        });
    if (isWaiting(lastTimeslot, timing)) {
      breaches.leaveUndecided(WrapperProperties.LIVENESS);
    }
  }

  private long deadline(long receivedAt, Timing timing) {
    long calm = Math.max(receivedAt, timing.gst());
    for (Era era : history.eras) {
      calm =
          era.began.isEmpty()
              ? calm
              : Math.max(calm, era.firstBegan().orElseThrow() + history.allowance(era));
    }
    return calm + ell;
  }
}

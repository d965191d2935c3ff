package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.LogIndex;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.protocols.wrapper.History.Status;
import io.vavr.collection.Seq;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Condition † of section 3. A transaction that a correct process was given or has finalized must be
 * in every correct log from ℓ after that, after GST, and after the time allowed for the last
 * recovery. It counts as in every log once it is in their common prefix.
 */
final class LivenessMonitor extends PropertyMonitor<Fact> {
  /** {@code to} is the process that alone has it, if only one does. */
  private record Known(long since, Place place, @Nullable PartyId to) {}

  /** A log that someone has finalized, and that not all have yet. */
  private record Mark(Log log, Known known) {}

  private final History history;
  private final Supplier<Timing> timing;
  private final Map<Transaction, Known> missing = new LinkedHashMap<>();
  private final Deque<Mark> marks = new ArrayDeque<>();
  private final LogIndex index = new LogIndex();
  private Log indexed = Log.empty();
  private Log common;

  /**
   * How many logs are the common prefix itself. While one is, that cannot grow. 0 or less calls for
   * a recount.
   */
  private int atCommon;

  /** The end of the time allowed for the last recovery. */
  private long calm;

  private int forks;

  /**
   * Whether enough are up after so many violations. The judge knows if the faulty alone are too
   * many.
   */
  private IntPredicate isLive = violations -> true;

  /** Whether a deadline was missed since the last fork, which excuses all before it. */
  private boolean lapsed;

  LivenessMonitor(History history, Breaches breaches, Supplier<Timing> timing) {
    super(breaches);
    this.history = history;
    this.timing = timing;
    this.common = history.conditions.genesis();
    this.atCommon = history.statuses.size();
  }

  /** Whether some transaction is missing and still has time. */
  boolean isWaiting() {
    return !lapsed && !(missing.isEmpty() && marks.isEmpty());
  }

  @Override
  public void conclude() {
    // What a late recovery rolls back is given ℓ again, which the condition does not allow.
    lacksIf(
        breaches.has(WrapperProperties.RecoveryStartsTogether)
            || breaches.has(WrapperProperties.RecoveryDeadline),
        "recoveries that keep their deadlines",
        WrapperProperties.Liveness);
    if (history.conditions.ell().isEmpty()) {
      breaches.lacks("\"ell\" in its header", WrapperProperties.Liveness);
    } else if (isWaiting()) {
      breaches.leaveUndecided(WrapperProperties.Liveness);
    } else if (!history.hasGrown()) {
      breaches.lacks("finalized lines", WrapperProperties.Liveness);
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submitted) {
      tried(WrapperProperties.Liveness);
      miss(submitted.transaction(), new Known(time, here().brief(), fact.party()));
    } else if (History.changesLog(fact)) {
      follow(history.of(fact.party()), time);
    }
    History.Run run = history.runOf(fact.party());
    if (history.forks > forks) {
      forks = history.forks;
      lapsed = false;
      breaches.excuse(WrapperProperties.Liveness);
      calm = time + history.conditions.deltaStar() + history.allowance(run);
    }
    if (fact instanceof Fact.RecoveryBegan && run.began.size() == 1) {
      calm = time + history.allowance(run);
    }
  }

  /**
   * What only a process that crashes has is owed no longer. What the others have is owed to one
   * that resumes.
   */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    if (down) {
      missing.values().removeIf(known -> party.equals(known.to));
      marks.removeIf(mark -> party.equals(mark.known.to));
    }
    for (Status status : history.statuses) {
      if (!outages.isDown(status.party)) {
        common = common.commonPrefix(status.log);
        marks.add(new Mark(status.log, new Known(time, status.logAt.brief(), status.party)));
      }
    }
    atCommon = 0;
    // It may hold up a recovery, whose time then starts again.
    History.Run run = history.runOf(party);
    calm =
        run.forked
            ? Math.max(calm, time + history.conditions.deltaStar() + history.allowance(run))
            : calm;
    RecoverableResilience bounds = new RecoverableResilience(history.conditions.resilience());
    Committee all = history.conditions.committee();
    long failed =
        outages.withDown(history.conditions.faulty()).stream().mapToLong(all::stakeOf).sum();
    isLive = violations -> !bounds.liveness(violations).isReachedBy(failed, all.totalStake());
  }

  @Override
  public void endOfTimeslot(long time) {
    if (atCommon <= 0 || outages.any()) {
      advance();
    }
    if (isWaiting() && history.conditions.ell().isPresent()) {
      missing.entrySet().stream()
          .findFirst()
          .ifPresent(oldest -> check(time, oldest.getValue(), oldest::getKey));
      Mark mark = marks.peekFirst();
      if (mark != null) {
        check(time, mark.known, () -> beyond(mark.log, common).head());
      }
    }
  }

  private void check(long time, Known known, Supplier<? extends Transaction> owed) {
    long quiet = Math.max(calm, outages.lastChange());
    long deadline =
        Math.max(Math.max(known.since, quiet), timing.get().gst())
            + history.conditions.ell().orElseThrow();
    if (isDue(deadline, time) && !lapsed && isLive.test(history.violations())) {
      lapsed = true;
      Transaction transaction = owed.get();
      breaches
          .missed(
              WrapperProperties.Liveness, deadline, () -> isEverywhere(transaction), known.place)
          .note(
              "%s, known since t=%s, was not in every correct log",
              transaction, clock.time(known.since));
    }
  }

  private boolean isEverywhere(Transaction transaction) {
    if (atCommon <= 0) {
      advance();
    }
    return isCommon(transaction);
  }

  private void follow(Status status, long time) {
    Log log = status.log;
    if (status.previous.isPrefixOf(log)) {
      atCommon -= status.previous.equals(common) && !log.equals(common) ? 1 : 0;
    } else {
      // What is rolled back is owed one by one, since it may return in any order.
      common = common.commonPrefix(log);
      atCommon = 0;
      Set<Log> walked = new HashSet<>();
      for (Mark mark : marks) {
        for (Log at = mark.log;
            !at.isPrefixOf(common) && walked.add(at);
            at = at.take(at.length() - 1)) {
          miss(at.after(at.length() - 1).head(), mark.known);
        }
      }
      marks.clear();
      Known now = new Known(time, here().brief(), status.party);
      beyond(status.previous, log).forEach(transaction -> miss(transaction, now));
    }
    if (!log.isPrefixOf(marks.isEmpty() ? common : marks.getLast().log)) {
      tried(WrapperProperties.Liveness);
      marks.add(new Mark(log, new Known(time, here().brief(), status.party)));
    }
  }

  private void advance() {
    int known = common.length();
    Log all = null;
    for (Status status : history.statuses) {
      all =
          outages.isDown(status.party)
              ? all
              : all == null ? status.log : all.commonPrefix(status.log);
    }
    common = all == null ? common : all;
    atCommon = 0;
    for (Status status : history.statuses) {
      atCommon += status.log.equals(common) ? 1 : 0;
    }

    if (!missing.isEmpty()) {
      common.after(known).forEach(missing::remove);
    }
    while (!marks.isEmpty() && marks.getFirst().log.isPrefixOf(common)) {
      marks.removeFirst();
    }
  }

  /** What a log has after it parts from another. */
  private static Seq<Transaction> beyond(Log log, Log other) {
    return log.after(log.commonPrefix(other).length());
  }

  private void miss(Transaction transaction, Known known) {
    if (!isCommon(transaction)) {
      missing.merge(
          transaction,
          known,
          (first, next) ->
              Objects.equals(first.to, next.to)
                  ? first
                  : new Known(first.since, first.place, null));
    }
  }

  /** The index grows only when it is asked, which some traces never need. */
  private boolean isCommon(Transaction transaction) {
    if (!common.isPrefixOf(indexed)) {
      index.add(common, common.commonPrefix(indexed).length());
      indexed = common;
    }
    return index.find(transaction, common).isPresent();
  }
}

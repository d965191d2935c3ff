package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import io.vavr.Tuple2;
import io.vavr.collection.Queue;
import io.vavr.control.Option;

/**
 * What a member has done in its current view.
 *
 * @param lock its highest certificate when it entered
 * @param considered how many proposals of the view it has voted for or refused
 * @param commitTimers the logs that it will commit, with the round, earliest first
 * @param proposed its last proposal, if it leads
 * @param leaves once it has quit, the round in which it enters the next view
 */
public record ViewState(
    int view,
    long entered,
    Certificate lock,
    int considered,
    Queue<Tuple2<Log, Long>> commitTimers,
    Option<Proposal> proposed,
    boolean blamed,
    Option<Long> leaves) {
  static ViewState enter(int view, long now, Certificate lock) {
    return new ViewState(view, now, lock, 0, Queue.empty(), Option.none(), false, Option.none());
  }

  ViewState withTimers(int nowConsidered, Queue<Tuple2<Log, Long>> timers) {
    return new ViewState(view, entered, lock, nowConsidered, timers, proposed, blamed, leaves);
  }

  ViewState proposing(Proposal proposal) {
    return new ViewState(
        view, entered, lock, considered, commitTimers, Option.some(proposal), blamed, leaves);
  }

  ViewState blaming() {
    return new ViewState(view, entered, lock, considered, commitTimers, proposed, true, leaves);
  }

  ViewState quitting(long nextEntry) {
    return new ViewState(
        view, entered, lock, considered, Queue.empty(), proposed, blamed, Option.some(nextEntry));
  }
}

package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Proposal;
import io.vavr.collection.SortedSet;
import io.vavr.control.Option;

/** A process either runs the inner protocol (rec = 0) or recovers (rec = 1). */
public sealed interface Phase {
  /** What is known of the execution. It keeps growing in a recovery, as more guilt comes out. */
  Ledger ledger();

  /** rec = 0. */
  record Running(Replica replica) implements Phase {
    @Override
    public Ledger ledger() {
      return replica.ledger();
    }
  }

  /**
   * rec = 1.
   *
   * @param began t_0
   * @param participants P_i(r)
   * @param proposed the last view in which the process proposed, or 0
   * @param voted the last view in which it voted, or 0
   * @param lock the proposal on whose QC it is locked
   * @param timer when the lock's timer expires, until it has led to a finish vote
   */
  record Recovering(
      Ledger ledger,
      long began,
      Option<SortedSet<PartyId>> participants,
      int proposed,
      int voted,
      Option<Proposal> lock,
      Option<Long> timer)
      implements Phase {
    static Recovering since(long now, Ledger ledger) {
      return new Recovering(ledger, now, Option.none(), 0, 0, Option.none(), Option.none());
    }

    int lockedView() {
      return lock.map(Proposal::view).getOrElse(0);
    }

    Recovering withLedger(Ledger known) {
      return new Recovering(known, began, participants, proposed, voted, lock, timer);
    }

    Recovering withParticipants(SortedSet<PartyId> heard) {
      return new Recovering(ledger, began, Option.some(heard), proposed, voted, lock, timer);
    }

    Recovering proposedIn(int view) {
      return new Recovering(ledger, began, participants, view, voted, lock, timer);
    }

    Recovering votedIn(int view) {
      return new Recovering(ledger, began, participants, proposed, view, lock, timer);
    }

    Recovering lockedOn(Proposal proposal, long expiry) {
      return new Recovering(
          ledger, began, participants, proposed, voted, Option.some(proposal), Option.some(expiry));
    }

    Recovering withoutTimer() {
      return new Recovering(ledger, began, participants, proposed, voted, lock, Option.none());
    }
  }
}

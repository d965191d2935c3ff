package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.internal.voting.Removal;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * The rules that a variant may replace. The defaults are the right ones, and each has the name of
 * its TLA+ operator.
 */
public interface Rules {
  /** Algorithm 1, repaired. */
  Rules RIGHT = new Rules() {};

  /** Line 17. */
  default boolean recoveryDue(boolean forked, boolean heardGenesisMessage) {
    return forked;
  }

  /** Line 24. */
  default long strongWait(long ownBound) {
    return 2 * ownBound;
  }

  /** Line 29. */
  default long participantsWait(long deltaStar) {
    return 2 * deltaStar;
  }

  /** Line 32. */
  default long leaderWait(long deltaStar) {
    return 2 * deltaStar;
  }

  /** Line 34. */
  default long viewLength(long deltaStar) {
    return 8 * deltaStar;
  }

  /** Line 39. */
  default long finishWait(long deltaStar) {
    return 2 * deltaStar;
  }

  /** Line 34 encloses line 40: a timer that expires after its view does nothing. */
  default boolean timerCounts(int lockedView, int currentView) {
    return lockedView == currentView;
  }

  /** Line 40. */
  default boolean undisputed(boolean equivocation) {
    return !equivocation;
  }

  /** Makeproposal: the QCs of the latest earlier view that has any bind the leader. */
  default List<Message.Votes> reproposable(List<Message.Votes> latestQcs) {
    return latestQcs;
  }

  /** Condition (v). Repair: (iv) bars the removed, so they are not asked for. */
  default Set<PartyId> mustBeHeard(Set<PartyId> participants, Set<PartyId> removed) {
    return participants.removeAll(removed);
  }

  /**
   * Repair: a correct process checked (v) before any QC for the resolution could form. To check it
   * again could make every later proposal invalid.
   */
  default boolean hearingWaived(Proposal proposal, boolean carriesQc) {
    return carriesQc;
  }

  /** Condition (vi). */
  default boolean genesisJustified(Log proposed, Option<Log> majorityLog) {
    return majorityLog.contains(proposed);
  }

  /** Condition (viii), for a locked process and the view of the proposal's valid QC. */
  default boolean lockAllows(int lockedView, Option<Integer> qcView) {
    return qcView.exists(view -> view >= lockedView);
  }

  /** Repair: a QC's signers choose F, and with it their own majority, so (ii) and (iii) bind it. */
  default boolean qcRemovalHolds(Removal removal) {
    return removal.isJustified();
  }

  /** The same repair, for a finish-QC. */
  default boolean finishRemovalHolds(Removal removal) {
    return removal.isJustified();
  }

  /** Line 44. */
  default Committee nextMembers(Committee committee, Set<PartyId> removed) {
    return committee.without(removed);
  }

  /** Which pooled transactions are offered to the next execution, unless its genesis has them. */
  default Seq<Transaction> carriedOver(Seq<Transaction> pooled) {
    return pooled;
  }

  /** Repair: the timeslot goes on after line 47, or Lemma 7.2 fails. */
  default boolean endsTimeslot(Event event) {
    return false;
  }

  /** Section 2: whatever a process takes in, it passes on. */
  default boolean gossips(Message message) {
    return true;
  }
}

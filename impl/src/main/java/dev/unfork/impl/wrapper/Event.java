package dev.unfork.impl.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.SortedSet;

/** What a process can be seen to do. Each rule of Algorithm 1 has one event. */
public sealed interface Event {
  /** It saw a fork, gave up the log {@code abandoned} and fell back to the execution's genesis. */
  record RecoveryBegan(int execution, Log abandoned, Log genesis, SortedSet<PartyId> guilty)
      implements Event {}

  /** Its finalized log grew. */
  record Finalized(Log log) implements Event {}

  /** Its strongly finalized log grew. */
  record StronglyFinalized(Log log) implements Event {}

  /** It fixed P_i(r), those whose genesis messages a fresh proposal must quote. */
  record ParticipantsFixed(int execution, SortedSet<PartyId> participants) implements Event {}

  /** It proposed, as the leader of a view. */
  record Proposed(Proposal proposal) implements Event {}

  /** It voted. */
  record Voted(Proposal proposal) implements Event {}

  /** It locked on a QC for the proposal. */
  record Locked(Proposal proposal) implements Event {}

  /** It sent a finish vote. */
  record FinishVoted(Resolution resolution) implements Event {}

  /** It started this execution; the genesis is now its finalized log. */
  record Restarted(int execution, Committee committee, Log genesis) implements Event {}

  /**
   * It dropped a message unread, because its signers or its sender had no share left. An outsider
   * has none.
   */
  record Shed(Message message) implements Event {}
}

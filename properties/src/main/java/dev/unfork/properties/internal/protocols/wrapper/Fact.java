package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import java.util.List;
import java.util.Optional;

/** What can be seen of a correct process of any implementation. */
public sealed interface Fact {
  /** Whose doing it is. */
  PartyId party();

  /** It has a transaction, from the environment or from another process. */
  record Submitted(PartyId party, Transaction transaction) implements Fact {}

  /** Its log is now this. */
  record Finalized(PartyId party, Log log) implements Fact {}

  /** Its strong log is now this. */
  record StronglyFinalized(PartyId party, Log log) implements Fact {}

  /**
   * It saw a fork, and fell back to its execution's genesis. It may not say whom it holds guilty.
   */
  record RecoveryBegan(PartyId party, Optional<List<PartyId>> guilty) implements Fact {}

  /** It sent a finish vote for the resolution of this name. */
  record FinishVoted(PartyId party, String resolution, List<PartyId> removed) implements Fact {}

  /** It started the next execution. */
  record Restarted(PartyId party, List<PartyId> members, Log genesis) implements Fact {}

  /** Algorithm 2 now gives this for the messages that it has. */
  record Derived(PartyId party, Log log) implements Fact {}

  /** It holds a commit of the inner protocol for the block of this name. */
  record Committed(PartyId party, int execution, long height, String block) implements Fact {}

  /** It holds a proof of guilt. */
  record Accused(PartyId party, PartyId culprit) implements Fact {}
}

package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import java.util.Set;

/** What can be seen of any implementation of branch repair. */
public sealed interface Fact {
  /** A replica is given a transaction. */
  record Submitted(PartyId party, Transaction transaction) implements Fact {}

  /** It commits a log of transactions. */
  sealed interface Committed extends Fact {
    PartyId party();

    Log log();

    default boolean strongly() {
      return this instanceof StronglyFinalized;
    }
  }

  /** An ordinary commit. */
  record Finalized(PartyId party, Log log) implements Committed {}

  /** A strong one. */
  record StronglyFinalized(PartyId party, Log log) implements Committed {}

  /** It commits a branch, given by the names of its blocks. */
  record Adopted(PartyId party, Log branch, long eliminations, Set<PartyId> expelled)
      implements Fact {}

  /** It sends a vote. */
  record Voted(PartyId party, Log branch, long marker) implements Fact {}

  /** Lines 19-22 put one branch above a conflicting one. */
  record Preferred(PartyId party, Log winner, Log loser) implements Fact {}

  /**
   * It asks a peer for blocks of a branch: for the last ones, or for those before what it has been
   * sent.
   */
  record Fetched(PartyId party, Log branch, PartyId peer, boolean further) implements Fact {}

  /** It holds someone guilty. */
  record Accused(PartyId party, PartyId culprit) implements Fact {}

  /** The attack is over, all messages between correct replicas have arrived, and no timer runs. */
  record Settled() implements Fact {}
}

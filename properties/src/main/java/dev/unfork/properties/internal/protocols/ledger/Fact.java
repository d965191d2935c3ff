package dev.unfork.properties.internal.protocols.ledger;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;

/** What can be seen of a correct node of any ledger. */
public sealed interface Fact {
  /** It was given a transaction. */
  record Submitted(PartyId party, Transaction transaction) implements Fact {}

  /** Its log is now this. */
  record Finalized(PartyId party, Log log) implements Fact {}
}

package dev.unfork.impl.accountable;

import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;

/** One party's part in one execution. */
public interface Replica {
  /** What it knows. A recovery keeps this and drops the rest. */
  Ledger ledger();

  /** Takes a transaction that is not in the genesis. Each comes at most once. */
  Replica submit(Transaction transaction);

  /** Takes in a message, and hands it to the ledger too. */
  Reaction<Replica> receive(InnerMessage message);

  /** Takes one timeslot. */
  Reaction<Replica> tick();
}

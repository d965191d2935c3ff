package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Transaction;
import io.vavr.collection.Set;

/**
 * M_i, as far as a process keeps it, apart from what the inner protocol holds.
 *
 * @param pool the transactions that it has been given, in order of arrival
 */
public record Knowledge(Set<Transaction> pool, Mailbox mailbox, FutureMessages early) {
  Knowledge with(Transaction transaction) {
    return new Knowledge(pool.add(transaction), mailbox, early);
  }

  Knowledge with(Mailbox newMailbox) {
    return new Knowledge(pool, newMailbox, early);
  }

  Knowledge with(FutureMessages newEarly) {
    return new Knowledge(pool, mailbox, newEarly);
  }
}

package dev.unfork.impl.inner.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.Chain;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/**
 * Which transactions are still to be finalized.
 *
 * @param decided the log on which the replica builds
 * @param included the transactions of that log
 */
public record Mempool(Log decided, Set<Transaction> included, Set<Transaction> pending) {
  /** With nothing pending. */
  public static Mempool on(Log genesis) {
    return new Mempool(genesis, HashSet.ofAll(genesis.transactions()), LinkedHashSet.empty());
  }

  /** Whether it is decided or pending. */
  public boolean knows(Transaction transaction) {
    return included.contains(transaction) || pending.contains(transaction);
  }

  /** With one more, unless it is decided. */
  public Mempool submit(Transaction transaction) {
    return included.contains(transaction)
        ? this
        : new Mempool(decided, included, pending.add(transaction));
  }

  /** After a longer log has been decided. */
  public Mempool advanceTo(Log log) {
    List<Transaction> added = log.after(decided.length());
    return new Mempool(log, included.addAll(added), pending.removeAll(added));
  }

  /** A log that extends the decided one, and then all that is pending beyond it, oldest first. */
  public Log fill(Log base) {
    return base.appendAll(pending.removeAll(base.after(decided.length())));
  }

  /** Whether the log extends the decided one by transactions that are new and admitted. */
  public boolean accepts(Log log, Chain chain) {
    List<Transaction> added = log.after(decided.length());
    return decided.isPrefixOf(log)
        && added.distinct().size() == added.size()
        && added.forAll(tx -> !included.contains(tx) && chain.admits().test(tx));
  }
}

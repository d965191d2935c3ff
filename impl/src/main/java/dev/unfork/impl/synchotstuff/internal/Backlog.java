package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.internal.Mempool;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * Which transactions still lack a witness.
 *
 * @param pool on the longest log with one
 * @param arrivals the round in which each pending transaction came
 */
record Backlog(Mempool pool, Map<Transaction, Long> arrivals) {
  static Backlog on(Log genesis) {
    return new Backlog(Mempool.on(genesis), HashMap.empty());
  }

  Log witnessed() {
    return pool.decided();
  }

  /** When the oldest came. */
  Option<Long> waitingSince() {
    return pool.pending().headOption().flatMap(arrivals::get);
  }

  Backlog with(Transaction transaction, long now) {
    return new Backlog(pool.submit(transaction), arrivals.put(transaction, now));
  }

  Backlog advanceTo(Log log) {
    return new Backlog(pool.advanceTo(log), arrivals.removeAll(log.after(witnessed().length())));
  }

  /** Whether the log is witnessed already, or adds only new, admitted transactions. */
  boolean allows(Log log, Chain chain) {
    return log.isPrefixOf(witnessed()) || pool.accepts(log, chain);
  }
}

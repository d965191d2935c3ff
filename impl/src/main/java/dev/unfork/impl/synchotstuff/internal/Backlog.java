package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.Chain;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;

/**
 * Which transactions still lack a witness.
 *
 * @param witnessed the longest log with one
 * @param pending oldest first, each with the round in which it came
 */
record Backlog(Log witnessed, Set<Transaction> included, Map<Transaction, Long> pending) {
  static Backlog on(Log genesis) {
    return new Backlog(genesis, HashSet.ofAll(genesis.transactions()), LinkedHashMap.empty());
  }

  boolean knows(Transaction transaction) {
    return included.contains(transaction) || pending.containsKey(transaction);
  }

  Backlog with(Transaction transaction, long now) {
    return new Backlog(witnessed, included, pending.put(transaction, now));
  }

  Backlog advanceTo(Log log) {
    Set<Transaction> all = included.addAll(log.after(witnessed.length()));
    return new Backlog(log, all, pending.filterKeys(transaction -> !all.contains(transaction)));
  }

  /** The log, and then all that is pending and not in it. */
  Log completing(Log log) {
    Set<Transaction> present = HashSet.ofAll(log.after(witnessed.length()));
    return log.appendAll(
        pending.iterator().map(Tuple2::_1).filter(transaction -> !present.contains(transaction)));
  }

  /** Whether the log agrees with what is witnessed, and adds only new, admitted transactions. */
  boolean allows(Log log, Chain chain) {
    List<Transaction> added = log.after(witnessed.length());
    return log.isCompatibleWith(witnessed)
        && added.distinct().size() == added.size()
        && added.forAll(
            transaction -> !included.contains(transaction) && chain.admits().test(transaction));
  }
}

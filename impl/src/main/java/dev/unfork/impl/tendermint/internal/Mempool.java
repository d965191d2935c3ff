package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.Chain;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * Which transactions are still to be finalized.
 *
 * @param decided the log on which the replica builds
 * @param included the transactions of that log
 */
record Mempool(Log decided, Set<Transaction> included, Set<Transaction> pending) {
  static Mempool on(Log genesis) {
    return new Mempool(genesis, HashSet.ofAll(genesis.transactions()), LinkedHashSet.empty());
  }

  Mempool submit(Transaction transaction) {
    return included.contains(transaction)
        ? this
        : new Mempool(decided, included, pending.add(transaction));
  }

  Mempool advanceTo(Log log) {
    List<Transaction> added = log.after(decided.length());
    return new Mempool(log, included.addAll(added), pending.removeAll(added));
  }

  /** A block with everything that is pending, oldest first. */
  Option<Block> nextBlock(int height) {
    return Option.when(
        !pending.isEmpty(), () -> new Block(height, decided, decided.appendAll(pending)));
  }

  /** The paper's valid(v). */
  boolean accepts(Block block, Chain chain) {
    List<Transaction> added = block.transactions();
    return block.parent().equals(decided)
        && added.distinct().size() == added.size()
        && added.forAll(tx -> !included.contains(tx) && chain.admits().test(tx));
  }
}

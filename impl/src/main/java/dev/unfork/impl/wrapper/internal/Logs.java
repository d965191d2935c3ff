package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;

/**
 * The logs of one process.
 *
 * @param finalized log_i
 * @param strong log*_i
 * @param inGenesis the transactions of the current genesis
 */
public record Logs(AgedLog finalized, Log strong, Set<Transaction> inGenesis) {
  static Logs of(Log genesis) {
    return new Logs(AgedLog.of(genesis), genesis, HashSet.ofAll(genesis.transactions()));
  }

  Logs with(AgedLog newFinalized) {
    return new Logs(newFinalized, strong, inGenesis);
  }

  Logs withStrong(Log newStrong) {
    return new Logs(finalized, newStrong, inGenesis);
  }

  Logs withGenesis(Log genesis) {
    return new Logs(finalized, strong, HashSet.ofAll(genesis.transactions()));
  }
}

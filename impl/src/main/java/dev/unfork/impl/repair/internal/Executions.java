package dev.unfork.impl.repair.internal;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Message;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/**
 * The inner protocol's executions, by their roots. One that the replica has left stands still, and
 * is kept for as long as it may have to go back: to start afresh would be to forget its locks.
 *
 * @param waiting each peer's latest messages of executions that the replica does not know yet
 */
record Executions(
    Log current, Map<Log, Run> runs, SortedMap<PartyId, Vector<Message.Inner>> waiting) {
  /** An inner protocol passes on what it has decided, so only its last rounds are needed. */
  static final int MOST_WAITING = 1_000;

  /**
   * One execution.
   *
   * @param read the last block that has been taken from its ledger
   * @param given the transactions that it has
   */
  record Run(Block root, Replica replica, Block read, Set<Transaction> given) {
    static Run start(Block root, Context context) {
      return new Run(
          root,
          context.repair().inner().start(context.execution(root), context.self()),
          root,
          HashSet.ofAll(root.log().transactions()));
    }

    Run with(Replica next) {
      return new Run(root, next, read, given);
    }

    Run having(Block next) {
      return new Run(root, replica, next, given);
    }

    Run give(Transaction transaction) {
      return given.contains(transaction)
          ? this
          : new Run(root, replica.submit(transaction), read, given.add(transaction));
    }
  }

  static Executions first(Context context) {
    return new Executions(
        Log.empty(), HashMap.of(Log.empty(), Run.start(Block.GENESIS, context)), TreeMap.empty());
  }

  Run running() {
    return runs.get(current).get();
  }

  Executions with(Run run) {
    return new Executions(current, runs.put(run.root.branch(), run), waiting);
  }

  Executions in(Log root) {
    return new Executions(root, runs, waiting);
  }

  Executions keeping(PartyId from, Message.Inner message) {
    Vector<Message.Inner> held = waiting.getOrElse(from, Vector.empty());
    return held.contains(message)
        ? this
        : new Executions(
            current, runs, waiting.put(from, held.append(message).takeRight(MOST_WAITING)));
  }

  List<InnerMessage> waitingFor(Log root) {
    return waiting
        .values()
        .toList()
        .flatMap(held -> held)
        .filter(message -> message.execution().equals(root))
        .map(Message.Inner::payload);
  }

  /** With only the executions and the waiting messages whose roots pass the tests. */
  Executions retain(Predicate<Log> run, Predicate<Log> awaited) {
    return new Executions(
        current,
        runs.filterKeys(root -> root.equals(current) || run.test(root)),
        waiting.mapValues(held -> held.filter(message -> awaited.test(message.execution()))));
  }
}

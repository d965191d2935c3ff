package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Log;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Queue;
import io.vavr.collection.Set;

/**
 * The ledgers whose wait (Algorithm 1, line 9) is running. All of a party's waits are equally long.
 *
 * @param queue in the order in which they end
 */
public record Timers(Queue<Timer> queue, Set<Log> ledgers) {
  /** No timers. */
  public static final Timers NONE = new Timers(Queue.empty(), HashSet.empty());

  /** A wait that ends with the tick of round {@code due}. */
  public record Timer(Log ledger, long due) {}

  Timers start(Log ledger, long due) {
    return new Timers(queue.enqueue(new Timer(ledger, due)), ledgers.add(ledger));
  }

  /** The ledgers whose wait is over. */
  List<Log> due(long now) {
    return queue.iterator().takeWhile(timer -> timer.due <= now).map(Timer::ledger).toList();
  }

  /** Those that are still running after this round. */
  public Timers after(long now) {
    return due(now)
        .foldLeft(
            this, (left, ledger) -> new Timers(left.queue.tail(), left.ledgers.remove(ledger)));
  }
}

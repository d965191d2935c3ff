package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.Transaction;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Queue;
import io.vavr.collection.Set;

/**
 * What a party keeps from epoch to epoch.
 *
 * @param submitted B
 * @param waiting those of B that have not been initiated, the oldest first; the first is not in D
 * @param queue I, in order
 * @param delivered D
 * @param owed |D| − acnt
 */
public record Requests(
    Set<Transaction> submitted,
    Queue<Transaction> waiting,
    List<Initiated> queue,
    Set<Transaction> delivered,
    int owed) {
  /** A request of I, with it(m). */
  public record Initiated(Transaction request, int since) {}

  static final Requests NONE =
      new Requests(HashSet.empty(), Queue.empty(), List.empty(), HashSet.empty(), 0);

  /** The requests of I. */
  public List<Transaction> queued() {
    return queue.map(Initiated::request);
  }

  Requests submit(Transaction request) {
    return submitted.contains(request) || delivered.contains(request)
        ? this
        : new Requests(submitted.add(request), waiting.enqueue(request), queue, delivered, owed);
  }

  Requests initiateOldest(int since) {
    return new Requests(
        submitted,
        skip(waiting.tail(), delivered),
        queue.append(new Initiated(waiting.head(), since)),
        delivered,
        owed);
  }

  Requests deliver(Transaction request) {
    Set<Transaction> all = delivered.add(request);
    return new Requests(
        submitted.remove(request),
        skip(waiting, all),
        queue.filter(entry -> !entry.request.equals(request)),
        all,
        owed + 1);
  }

  Requests acknowledge() {
    return owed == 0 ? this : new Requests(submitted, waiting, queue, delivered, owed - 1);
  }

  Requests renewed() {
    return new Requests(
        submitted, waiting, queue.map(entry -> new Initiated(entry.request, 0)), delivered, owed);
  }

  private static Queue<Transaction> skip(Queue<Transaction> waiting, Set<Transaction> delivered) {
    Queue<Transaction> rest = waiting;
    while (!rest.isEmpty() && delivered.contains(rest.head())) {
      rest = rest.tail();
    }
    return rest;
  }
}

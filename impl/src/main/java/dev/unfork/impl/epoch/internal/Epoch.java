package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Set;

/**
 * What a party starts afresh in each epoch.
 *
 * @param committed w
 * @param scheduled SR, whose size is scnt
 * @param served the number of the party whose initiation the leader took last, or 0
 * @param oneBound BIND1
 * @param twoBound BIND2, with the requests
 * @param ticks for how long the timer has run
 */
public record Epoch(
    int number,
    int committed,
    Set<Transaction> scheduled,
    int served,
    Set<Integer> oneBound,
    Map<Integer, Transaction> twoBound,
    boolean complained,
    int ticks) {
  static Epoch start(int number) {
    return new Epoch(number, 0, HashSet.empty(), 0, HashSet.empty(), HashMap.empty(), false, 0);
  }

  Epoch schedule(Transaction request, PartyId from) {
    return new Epoch(
        number,
        committed,
        scheduled.add(request),
        from.number(),
        oneBound,
        twoBound,
        complained,
        ticks);
  }

  Epoch oneBind(int slot) {
    return new Epoch(
        number, committed, scheduled, served, oneBound.add(slot), twoBound, complained, ticks);
  }

  Epoch twoBind(int slot, Transaction request) {
    return new Epoch(
        number,
        committed,
        scheduled,
        served,
        oneBound,
        twoBound.put(slot, request),
        complained,
        ticks);
  }

  Epoch commit() {
    return new Epoch(number, committed + 1, scheduled, served, oneBound, twoBound, complained, 0);
  }

  Epoch complain() {
    return new Epoch(number, committed, scheduled, served, oneBound, twoBound, true, 0);
  }

  Epoch tick() {
    return new Epoch(
        number, committed, scheduled, served, oneBound, twoBound, complained, ticks + 1);
  }
}

package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.gadget.Event;
import io.vavr.collection.List;

/**
 * Algorithm 1, which clients run to confirm and validators to bookmark.
 *
 * @param ledger the confirmed ledger or the bookmark
 */
public record Freezer(Log ledger, Seen seen, Timers timers) {
  /** Lines 3-4. The genesis counts as seen, so no ledger that leaves it can pass. */
  static Freezer init(Log genesis) {
    return new Freezer(genesis, Seen.NOTHING.with(genesis), Timers.NONE);
  }

  /**
   * Whether a witness for this ledger could change anything. Any other needs no gossip, as those
   * that made it idle have had it. So a faulty majority cannot fill memory with branches.
   */
  boolean isNews(Log candidate) {
    return !candidate.isPrefixOf(ledger)
        && !timers.ledgers().contains(candidate)
        && !seen.isPastFork(candidate);
  }

  /** Lines 7 and 9. */
  Freezer seeWitness(Log candidate, long due, Rules rules) {
    Seen more = seen.with(candidate);
    return new Freezer(
        ledger, more, rules.isClear(more, candidate) ? timers.start(candidate, due) : timers);
  }

  /** Lines 10-11, for all waits that end in this round. */
  public Freezer expire(long now, Rules rules) {
    List<Log> due = timers.due(now);
    if (due.isEmpty()) {
      return this;
    }
    Log next =
        due.filter(
                candidate -> rules.supersedes(candidate, ledger) && rules.isClear(seen, candidate))
            .maxBy(Log::length)
            .getOrElse(ledger);
    return new Freezer(next, seen, timers.after(now));
  }

  /** Forgets an instance, apart from the ledger. */
  public Freezer cleared() {
    return new Freezer(ledger, Seen.NOTHING, Timers.NONE);
  }

  /** INIT after a recovery. What was seen of the new instance before then still counts. */
  Freezer restart(Log genesis, Rules rules) {
    Freezer kept = rules.keptAtRestart(this);
    return new Freezer(genesis, kept.seen.with(genesis), kept.timers);
  }

  /** The events of having seen a witness, given the state before. */
  List<Event> eventsOfSeeing(Log candidate, Freezer before, Rules rules) {
    List<Event> saw = List.of(new Event.Saw(candidate));
    return !rules.isClear(seen, candidate) && !seen.equals(before.seen)
        ? saw.append(new Event.Froze(seen.trunk()))
        : saw;
  }
}

package dev.unfork.impl.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.SortedSet;

/** What a replica can be seen to do, apart from sending. */
public sealed interface Event {
  /**
   * It has committed a branch. If that does not extend the last one, it has shifted.
   *
   * @param expelled all whom the branch declares faulty
   * @param eliminations how many of its blocks do so
   */
  record Committed(Log branch, Log log, SortedSet<PartyId> expelled, int eliminations)
      implements Event {}

  /** It will never leave this branch. */
  record StronglyCommitted(Log branch, Log log) implements Event {}

  /** It has ranked two conflicting branches, of which no anchor rules out either. */
  record Preferred(Log winner, Log loser) implements Event {}

  /** It runs the inner protocol after this root from now on, without those expelled. */
  record Joined(Log execution, SortedSet<PartyId> expelled) implements Event {}

  /** It has a first proof against someone. */
  record Convicted(Accusation accusation) implements Event {}
}

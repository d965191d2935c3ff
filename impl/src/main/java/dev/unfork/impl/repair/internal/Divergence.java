package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.PartyId;
import io.vavr.collection.SortedSet;
import io.vavr.control.Option;

/** What Ω* reads of a branch: its first block that the other branch lacks. */
public record Divergence(boolean hasChild, SortedSet<PartyId> expelled, int round, String name) {
  /**
   * Steps (2) and (3) of Ω*. A real protocol names a block by its digest. A declaration has no
   * round, and goes first; of two, the one with the lowest-numbered culprit that the other lacks.
   */
  public boolean isEarlierThan(Divergence other) {
    Option<PartyId> differing =
        expelled.union(other.expelled).diff(expelled.intersect(other.expelled)).headOption();
    if (differing.isDefined()) {
      return expelled.contains(differing.get());
    }
    return round == other.round ? name.compareTo(other.name) < 0 : round < other.round;
  }
}

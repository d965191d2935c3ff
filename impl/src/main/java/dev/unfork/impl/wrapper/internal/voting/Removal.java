package dev.unfork.impl.wrapper.internal.voting;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.inner.Execution;
import io.vavr.collection.Set;

/**
 * Validity conditions (ii) and (iii) for the set F of a resolution.
 *
 * @param enough F is a proper part of the committee, with at least ρ_C of its stake
 * @param proven every process in F is proven guilty
 */
public record Removal(boolean enough, boolean proven) {
  /** Judges F by what the ledger proves. */
  public static Removal of(Execution execution, Ledger ledger, Set<PartyId> removed) {
    return new Removal(
        isEnough(execution.committee(), removed, execution.chain().resilience()),
        ledger.guilty().containsAll(removed));
  }

  /** Condition (ii) by itself. */
  public static boolean isEnough(Committee committee, Set<PartyId> removed, Resilience resilience) {
    long stake = committee.stakeOf(removed);
    return removed.forAll(committee::contains)
        && stake < committee.totalStake()
        && resilience.consistency().isReachedBy(stake, committee.totalStake());
  }

  /** Both conditions. */
  public boolean isJustified() {
    return enough && proven;
  }
}

package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Resolution;
import io.vavr.collection.SortedSet;

/**
 * Validity conditions (ii) and (iii) for the set F of a resolution.
 *
 * @param enough F is a proper part of the committee, with at least ρ_C of its stake
 * @param proven every process in F is proven guilty
 */
public record Removal(boolean enough, boolean proven) {
  /** Judges a resolution by what the ledger proves. */
  public static Removal of(Execution execution, Ledger ledger, Resolution resolution) {
    Committee committee = execution.committee();
    SortedSet<PartyId> removed = resolution.removed();
    long stake = committee.stakeOf(removed);
    Fraction rhoC = execution.chain().resilience().consistency();
    return new Removal(
        removed.forAll(committee::contains)
            && stake < committee.totalStake()
            && rhoC.isReachedBy(stake, committee.totalStake()),
        ledger.guilty().containsAll(removed));
  }

  /** Both conditions. */
  public boolean isJustified() {
    return enough && proven;
  }
}

package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import io.vavr.collection.Set;

/** Tendermint's two thresholds, by stake. */
final class Quorum {
  private Quorum() {}

  /** The paper's 2f + 1. */
  static boolean isHeldBy(Set<PartyId> signers, Execution execution) {
    Committee committee = execution.committee();
    return committee.stakeOf(signers)
        >= execution.chain().resilience().quorum(committee.totalStake());
  }

  /** The paper's f + 1: one of them is correct whenever liveness is promised. */
  static boolean includesCorrect(Set<PartyId> signers, Execution execution) {
    Committee committee = execution.committee();
    Fraction rhoL = execution.chain().resilience().liveness();
    return rhoL.isReachedBy(committee.stakeOf(signers), committee.totalStake());
  }
}

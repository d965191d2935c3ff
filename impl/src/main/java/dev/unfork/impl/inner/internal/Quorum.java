package dev.unfork.impl.inner.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import io.vavr.collection.Set;

/** The two thresholds of partial synchrony, by stake. */
public final class Quorum {
  private Quorum() {}

  /** The papers' 2f + 1. */
  public static boolean isHeldBy(Set<PartyId> signers, Execution execution) {
    Committee committee = execution.committee();
    return committee.stakeOf(signers)
        >= execution.chain().resilience().quorum(committee.totalStake());
  }

  /** Whether these are genuine signatures on the content by a quorum, and by members only. */
  public static boolean certifies(Signatures signatures, Digest content, Execution execution) {
    return isHeldBy(signatures.signers(), execution)
        && areGenuine(signatures, content, execution.instance());
  }

  /** Whether all are genuine signatures of members. */
  public static boolean areGenuine(Signatures signatures, Digest content, Instance instance) {
    return signatures.signers().forAll(instance.committee()::contains)
        && signatures.allVerify(instance.chain().verifier(), content);
  }

  /** The papers' f + 1: one of them is correct whenever liveness is promised. */
  public static boolean includesCorrect(Set<PartyId> signers, Execution execution) {
    Committee committee = execution.committee();
    Fraction rhoL = execution.chain().resilience().liveness();
    return rhoL.isReachedBy(committee.stakeOf(signers), committee.totalStake());
  }
}

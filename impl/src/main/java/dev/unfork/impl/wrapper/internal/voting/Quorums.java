package dev.unfork.impl.wrapper.internal.voting;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import io.vavr.collection.Set;

/** Counting among Π_r − F, the processes that a resolution would keep if it removes F. */
public final class Quorums {
  private Quorums() {}

  /** Whether the party is one of them. */
  public static boolean mayVote(Execution execution, Set<PartyId> removed, PartyId party) {
    return execution.committee().contains(party) && !removed.contains(party);
  }

  /** Whether the signers hold more than half of their stake. */
  public static boolean isMajority(
      Execution execution, Set<PartyId> removed, Set<PartyId> signers) {
    Committee committee = execution.committee();
    long voters = committee.totalStake() - committee.stakeOf(removed);
    long votes = committee.stakeOf(signers) - committee.stakeOf(removed.filter(signers::contains));
    return votes > voters - votes;
  }

  /** The offered signatures that are genuine, by one of them, and by a signer not yet known. */
  public static Signatures validVotes(
      Execution execution,
      Set<PartyId> removed,
      Digest signed,
      Signatures offered,
      Set<PartyId> known) {
    return offered.filter(
        (signer, signature) ->
            !known.contains(signer)
                && mayVote(execution, removed, signer)
                && execution.chain().verifier().verifies(signer, signed, signature));
  }
}

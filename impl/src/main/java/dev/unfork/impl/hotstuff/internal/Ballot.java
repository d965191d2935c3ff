package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.internal.Quorum;
import dev.unfork.impl.internal.Encoding;

/** What a vote says. It names the parent's view so that it can convict without the block. */
public record Ballot(Phase phase, int view, int parentView, Digest block) {
  /** The three votes of a view. */
  public enum Phase {
    PREPARE,
    PRE_COMMIT,
    COMMIT
  }

  /** A vote for a block. */
  public static Ballot of(Phase phase, Block block) {
    return new Ballot(phase, block.view(), block.parentView(), block.digest());
  }

  /** Signs this. */
  public Vote sign(Execution execution, Signer signer) {
    return new Vote(this, signer.id(), signer.sign(signable(execution)));
  }

  Digest signable(Execution execution) {
    return HotStuffProtocol.signable(
        execution, Encoding.of(phase.name()).add(view).add(parentView).add(block));
  }

  boolean isCertifiedBy(Signatures signatures, Execution execution) {
    return Quorum.certifies(signatures, signable(execution), execution);
  }

  /** The vote of one of the signers of a QC on this. */
  Vote voteIn(Signatures qc, PartyId signer) {
    return new Vote(this, signer, qc.bySigner().get(signer).get());
  }
}

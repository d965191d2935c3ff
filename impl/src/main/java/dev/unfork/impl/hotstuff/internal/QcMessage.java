package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.internal.Encoding;
import io.vavr.control.Option;

/**
 * The leader's PreCommit or Commit. Anyone can gather a QC, but a vote that came before the leader
 * had its own would be lost.
 *
 * @param preCommits in a Commit, the QC on which a replica locks
 */
public record QcMessage(Prepared prepared, Option<Signatures> preCommits, Signature signature)
    implements InnerMessage {
  /** Signs one. */
  public static QcMessage sign(
      Execution execution, Prepared prepared, Option<Signatures> preCommits, Signer leader) {
    Digest signable = HotStuffProtocol.signable(execution, statement(prepared, preCommits));
    return new QcMessage(prepared, preCommits, leader.sign(signable));
  }

  boolean isValid(Execution execution) {
    Block block = prepared.block();
    Encoding statement = statement(prepared, preCommits);
    return HotStuffProtocol.isSignedByLeader(execution, block.view(), statement, signature)
        && preCommits.forAll(
            votes -> Ballot.of(Ballot.Phase.PRE_COMMIT, block).isCertifiedBy(votes, execution));
  }

  private static Encoding statement(Prepared prepared, Option<Signatures> preCommits) {
    return Encoding.of("call").add(prepared.block().digest()).add(preCommits.isDefined() ? 1 : 0);
  }
}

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
  static QcMessage sign(
      Execution execution, Prepared prepared, Option<Signatures> preCommits, Signer leader) {
    return new QcMessage(
        prepared, preCommits, leader.sign(signable(execution, prepared, preCommits)));
  }

  boolean isValid(Execution execution) {
    Block block = prepared.block();
    return execution
            .instance()
            .isSignedBy(
                HotStuffProtocol.leader(execution, block.view()),
                signable(execution, prepared, preCommits),
                signature)
        && preCommits.forAll(
            votes -> Ballot.of(Ballot.Phase.PRE_COMMIT, block).isCertifiedBy(votes, execution));
  }

  private static Digest signable(
      Execution execution, Prepared prepared, Option<Signatures> preCommits) {
    return execution
        .instance()
        .signable(
            "hotstuff",
            Encoding.of("call")
                .add(prepared.block().digest())
                .add(preCommits.isDefined() ? 1 : 0)
                .digest());
  }
}

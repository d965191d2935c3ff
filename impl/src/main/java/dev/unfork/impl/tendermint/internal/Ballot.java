package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.internal.Quorum;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * What a vote says.
 *
 * @param block nothing for nil
 * @param validRound in a prevote for a block, the round of the polka that it relies on; else -1
 */
public record Ballot(Kind kind, int height, int round, Option<Digest> block, int validRound) {
  /** No polka. */
  public static final int NO_ROUND = -1;

  /** The two votes of a round. */
  public enum Kind {
    PREVOTE,
    PRECOMMIT
  }

  /** A prevote for a block. */
  public static Ballot prevote(Block block, int round, int validRound) {
    return new Ballot(Kind.PREVOTE, block.height(), round, Option.some(block.digest()), validRound);
  }

  /** A precommit for a block. */
  public static Ballot precommit(Block block, int round) {
    return new Ballot(Kind.PRECOMMIT, block.height(), round, Option.some(block.digest()), NO_ROUND);
  }

  /** A vote for no block. */
  public static Ballot nil(Kind kind, int height, int round) {
    return new Ballot(kind, height, round, Option.none(), NO_ROUND);
  }

  /** Signs this. */
  public Vote sign(Execution execution, Signer signer) {
    return new Vote(this, signer.id(), signer.sign(signable(execution)));
  }

  Digest signable(Execution execution) {
    Digest statement =
        Encoding.of(kind.name())
            .add(height)
            .add(round)
            .addAll(block.toList())
            .add(validRound)
            .digest();
    return execution.chain().signable("tendermint", execution.number(), statement);
  }

  /** Whether these are genuine signatures on this by a quorum of the members. */
  boolean isCertifiedBy(Signatures signatures, Execution execution) {
    return Quorum.certifies(signatures, signable(execution), execution);
  }

  List<Vote> votes(Signatures signatures) {
    return signatures.bySigner().toList().map(entry -> new Vote(this, entry._1(), entry._2()));
  }
}

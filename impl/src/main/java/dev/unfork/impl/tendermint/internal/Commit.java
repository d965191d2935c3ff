package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import io.vavr.collection.List;

/** The certificate of a decided block: a quorum of precommits, and the polka that they followed. */
public record Commit(Polka polka, Signatures precommits) implements Witness {
  /** The decided block. */
  public Block block() {
    return polka.block();
  }

  @Override
  public Log log() {
    return block().log();
  }

  boolean isValid(Execution execution) {
    return ballot().isCertifiedBy(precommits, execution) && polka.isValid(execution);
  }

  /** Every vote in it. */
  List<Vote> votes() {
    return ballot()
        .votes(precommits)
        .appendAll(polka.chain().flatMap(p -> p.ballot().votes(p.prevotes())));
  }

  private Ballot ballot() {
    return Ballot.precommit(block(), polka.round());
  }
}

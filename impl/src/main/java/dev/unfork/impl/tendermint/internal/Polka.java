package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.accountable.Execution;
import dev.unfork.impl.accountable.InnerMessage;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.Tuple;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;

/**
 * A quorum of prevotes for one block and one valid round, with the polka of that valid round. The
 * chain is what lets two commits show amnesia without any other message.
 */
public record Polka(Block block, int round, Signatures prevotes, Option<Polka> earlier)
    implements InnerMessage {
  Ballot ballot() {
    return Ballot.prevote(block, round, earlier.map(Polka::round).getOrElse(Ballot.NO_ROUND));
  }

  /** This and all earlier ones. */
  Iterator<Polka> chain() {
    return Iterator.unfoldRight(
        Option.some(this), next -> next.map(polka -> Tuple.of(polka, polka.earlier)));
  }

  boolean isValid(Execution execution) {
    return block.isWellFormed()
        && chain()
            .forAll(
                polka ->
                    polka.round >= 0
                        && polka.block.equals(block)
                        && polka.earlier.forAll(before -> before.round < polka.round)
                        && polka.ballot().isCertifiedBy(polka.prevotes, execution));
  }
}

package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.Tuple;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.checkerframework.checker.nullness.qual.Nullable;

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
  public Iterator<Polka> chain() {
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

  // The generated methods would recurse through a chain whose depth a faulty sender chooses.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polka polka && links().equals(polka.links());
  }

  @Override
  public int hashCode() {
    return 31 * block.hashCode() + round;
  }

  @Override
  public String toString() {
    return "Polka[" + block + " in round " + round + " by " + prevotes + "]";
  }

  private List<Polka.Link> links() {
    return chain().map(polka -> new Link(polka.block, polka.round, polka.prevotes)).toList();
  }

  private record Link(Block block, int round, Signatures prevotes) {}
}

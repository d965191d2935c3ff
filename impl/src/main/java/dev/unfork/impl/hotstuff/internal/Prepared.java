package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import io.vavr.Tuple;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A block with its prepare QC, and the same of all its ancestors. The chain is what lets two
 * decisions show amnesia without any other message.
 */
public record Prepared(Block block, Signatures votes, Option<Prepared> parent) {
  static Log logOf(Option<Prepared> prepared, Execution execution) {
    return prepared.map(known -> known.block.log()).getOrElse(execution.genesis());
  }

  static int viewOf(Option<Prepared> prepared) {
    return prepared.map(known -> known.block.view()).getOrElse(0);
  }

  /** This and its ancestors, the newest first. */
  public Iterator<Prepared> chain() {
    return Iterator.unfoldRight(
        Option.some(this), next -> next.map(link -> Tuple.of(link, link.parent)));
  }

  // The generated methods would recurse through a chain whose depth a faulty sender chooses.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || other instanceof Prepared prepared
            && chain()
                .corresponds(
                    prepared.chain(),
                    (mine, theirs) ->
                        mine.block.equals(theirs.block) && mine.votes.equals(theirs.votes));
  }

  @Override
  public int hashCode() {
    return block.hashCode();
  }

  @Override
  public String toString() {
    return "Prepared[" + block + " by " + votes + "]";
  }
}

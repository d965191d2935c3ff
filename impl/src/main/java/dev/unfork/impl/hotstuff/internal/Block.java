package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.internal.Encoding;
import io.vavr.control.Option;

/**
 * What a leader proposes.
 *
 * @param height 1 for a child of the genesis, whose view is 0 and whose digest is that of its log
 */
public record Block(int view, int height, int parentView, Digest parent, Log log) {
  /** A child of a prepared block, or of the genesis. */
  public static Block on(Option<Prepared> parent, Execution execution, int view, Log log) {
    return parent
        .map(Prepared::block)
        .map(block -> new Block(view, block.height + 1, block.view, block.digest(), log))
        .getOrElse(() -> new Block(view, 1, 0, execution.genesis().digest(), log));
  }

  /** What votes name. */
  public Digest digest() {
    return Encoding.of("block")
        .add(view)
        .add(height)
        .add(parentView)
        .add(parent)
        .add(log.digest())
        .digest();
  }

  // The last view is left out, so that there is always a next one.
  boolean isChildOf(Option<Prepared> other, Execution execution) {
    return parentView < view
        && view < Integer.MAX_VALUE
        && equals(on(other, execution, view, log))
        && Prepared.logOf(other, execution).isPrefixOf(log);
  }
}

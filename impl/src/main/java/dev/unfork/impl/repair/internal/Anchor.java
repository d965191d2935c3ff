package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.internal.Fixpoint;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * The branch that someone may have strong-committed, as far as a replica can tell: line 18 must
 * follow it. Once the correct replicas have pooled their votes, it extends all their strong
 * commits.
 *
 * @param base the highest block that all endorse who are not removed
 * @param top the base, and then each child that has a strong quorum
 */
record Anchor(Log base, Log top) {
  static final Anchor GENESIS = new Anchor(Log.empty(), Log.empty());

  Anchor advance(Knowledge knowledge, Context context) {
    Tree tree = knowledge.tree();
    Log highest =
        Iterator.rangeBy(tree.height(), base.length(), -1)
            .flatMap(tree::at)
            .find(block -> knowledge.isUnanimous(block, context))
            .getOrElse(base);
    Function<Log, Option<Log>> quorateChild =
        parent ->
            tree.at(parent.length() + 1)
                .find(block -> parent.isPrefixOf(block) && knowledge.hasQuorum(block, context));
    return new Anchor(highest, Fixpoint.of(highest.isPrefixOf(top) ? top : highest, quorateChild));
  }

  /** Whether the vote endorses a block from the base to the top. */
  boolean restsOn(Vote vote) {
    int shared = vote.branch().commonPrefix(top).length();
    return shared >= base.length() && shared > vote.marker();
  }
}

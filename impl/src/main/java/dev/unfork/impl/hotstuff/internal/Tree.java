package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.inner.Execution;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** The prepared blocks that have been verified, each with verified ancestors. */
record Tree(Map<Digest, Prepared> known) {
  static final Tree EMPTY = new Tree(HashMap.empty());

  /** A tree that has the block, and the copy of it that the tree holds. */
  record Grown(Tree tree, Prepared tip) {}

  /**
   * Verifies the chain down to a known block. What a sender claims below that is not read, so only
   * the tree's own copy may be used afterwards.
   */
  Option<Grown> admit(Prepared claimed, Execution execution) {
    List<Prepared> fresh = List.empty();
    Option<Prepared> base = Option.none();
    for (Prepared link : claimed.chain()) {
      base = known.get(link.block().digest());
      if (base.isDefined()) {
        break;
      }
      if (!link.block().isChildOf(link.parent(), execution)
          || !Ballot.of(Ballot.Phase.PREPARE, link.block())
              .isCertifiedBy(link.votes(), execution)) {
        return Option.none();
      }
      fresh = fresh.prepend(link);
    }
    Map<Digest, Prepared> grown = known;
    for (Prepared link : fresh) {
      base = Option.some(new Prepared(link.block(), link.votes(), base));
      grown = grown.put(link.block().digest(), base.get());
    }
    return Option.some(new Grown(fresh.isEmpty() ? this : new Tree(grown), base.get()));
  }
}

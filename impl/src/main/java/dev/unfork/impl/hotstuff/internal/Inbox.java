package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.PartyId;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * What a replica has been sent, beyond its ledger. Of each member it keeps only the latest.
 *
 * @param highest the prepare QC of the highest view
 * @param preCommitted the block of the latest PreCommit
 * @param locked the block of the latest Commit
 * @param newViews the view of each member's NewView
 * @param proposals by their leaders
 */
record Inbox(
    Option<Prepared> highest,
    Option<Block> preCommitted,
    Option<Block> locked,
    Map<PartyId, Integer> newViews,
    Map<PartyId, Block> proposals) {
  static final Inbox EMPTY =
      new Inbox(Option.none(), Option.none(), Option.none(), HashMap.empty(), HashMap.empty());

  Inbox with(Prepared prepared) {
    return prepared.block().view() > Prepared.viewOf(highest)
        ? new Inbox(Option.some(prepared), preCommitted, locked, newViews, proposals)
        : this;
  }

  Inbox withPreCommit(Block block) {
    return new Inbox(highest, Option.some(block), locked, newViews, proposals);
  }

  Inbox withLock(Block block) {
    return new Inbox(highest, preCommitted, Option.some(block), newViews, proposals);
  }

  Inbox withNewView(PartyId member, int view) {
    return new Inbox(highest, preCommitted, locked, newViews.put(member, view), proposals);
  }

  Inbox withProposal(PartyId leader, Block block) {
    return new Inbox(highest, preCommitted, locked, newViews, proposals.put(leader, block));
  }

  /** The highest view above this one that enough members ask for, or a later one. */
  Option<Integer> viewRequestedBy(Predicate<Set<PartyId>> enough, int above) {
    Set<PartyId> requesting = HashSet.empty();
    for (Tuple2<PartyId, Integer> newView :
        newViews
            .iterator()
            .filter(newView -> newView._2() > above)
            .toList()
            .sortBy(newView -> -newView._2())) {
      requesting = requesting.add(newView._1());
      if (enough.test(requesting)) {
        return Option.some(newView._2());
      }
    }
    return Option.none();
  }
}

package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.PartyId;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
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
 * @param newViews by their signers
 * @param proposals by their leaders
 */
record Inbox(
    Option<Prepared> highest,
    Option<Block> preCommitted,
    Option<Block> locked,
    Map<PartyId, NewView> newViews,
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

  Inbox with(NewView newView) {
    return new Inbox(
        highest, preCommitted, locked, newViews.put(newView.signer(), newView), proposals);
  }

  Inbox withProposal(PartyId leader, Block block) {
    return new Inbox(highest, preCommitted, locked, newViews, proposals.put(leader, block));
  }

  /** The NewViews for this view or a later one, the highest first. */
  List<NewView> newViewsFrom(int view) {
    return newViews
        .values()
        .filter(newView -> newView.view() >= view)
        .toList()
        .sortBy(newView -> -newView.view());
  }

  /** The highest view above one that enough members ask for, or for a later one up to a limit. */
  Option<Integer> viewRequestedBy(Predicate<Set<PartyId>> enough, int above, long limit) {
    Set<PartyId> requesting = HashSet.empty();
    for (NewView newView :
        newViewsFrom(above).filter(one -> above < one.view() && one.view() <= limit)) {
      requesting = requesting.add(newView.signer());
      if (enough.test(requesting)) {
        return Option.some(newView.view());
      }
    }
    return Option.none();
  }
}

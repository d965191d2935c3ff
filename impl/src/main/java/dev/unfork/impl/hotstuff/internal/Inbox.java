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
 * @param called the block of the latest PreCommit
 * @param locked the block of the latest Commit
 * @param wishes the view of each member's NewView
 * @param proposals by their leaders
 */
record Inbox(
    Option<Prepared> highest,
    Option<Block> called,
    Option<Block> locked,
    Map<PartyId, Integer> wishes,
    Map<PartyId, Block> proposals) {
  static final Inbox EMPTY =
      new Inbox(Option.none(), Option.none(), Option.none(), HashMap.empty(), HashMap.empty());

  Inbox with(Prepared prepared) {
    return prepared.block().view() > Prepared.viewOf(highest)
        ? new Inbox(Option.some(prepared), called, locked, wishes, proposals)
        : this;
  }

  Inbox withCall(Block block) {
    return new Inbox(highest, Option.some(block), locked, wishes, proposals);
  }

  Inbox withLock(Block block) {
    return new Inbox(highest, called, Option.some(block), wishes, proposals);
  }

  Inbox withWish(PartyId member, int view) {
    return new Inbox(highest, called, locked, wishes.put(member, view), proposals);
  }

  Inbox withProposal(PartyId leader, Block block) {
    return new Inbox(highest, called, locked, wishes, proposals.put(leader, block));
  }

  /** The highest view above this one that enough members wish for, or a later one. */
  Option<Integer> wishedBy(Predicate<Set<PartyId>> enough, int above) {
    Set<PartyId> wishing = HashSet.empty();
    for (Tuple2<PartyId, Integer> wish :
        wishes.iterator().filter(wish -> wish._2() > above).toList().sortBy(wish -> -wish._2())) {
      wishing = wishing.add(wish._1());
      if (enough.test(wishing)) {
        return Option.some(wish._2());
      }
    }
    return Option.none();
  }
}

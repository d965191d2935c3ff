package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.List;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;

/**
 * What a replica has verified.
 *
 * @param guilty 𝕄, those whom it has removed
 */
public record Knowledge(
    Tree tree, Endorsements endorsements, SortedMap<PartyId, Accusation> guilty) {
  static final Knowledge NONE = new Knowledge(Tree.GENESIS, Endorsements.NONE, TreeMap.empty());

  Knowledge with(Tree other) {
    return new Knowledge(other, endorsements, guilty);
  }

  Knowledge with(Endorsements others) {
    return new Knowledge(tree, others, guilty);
  }

  Knowledge with(Accusation proven) {
    return new Knowledge(
        tree, endorsements.without(proven.culprit()), guilty.put(proven.culprit(), proven));
  }

  /** With the vote, if it is genuine and endorses something new. */
  Knowledge hear(Vote vote, Context context) {
    return context.isReplica(vote.signer())
            && !guilty.containsKey(vote.signer())
            && endorsements.lack(vote, tree.knownPrefix(vote.branch()))
            && vote.isAuthentic(context.repair().chain())
        ? with(endorsements.with(vote))
        : this;
  }

  /** The proofs against those whom a branch has not expelled. */
  List<Accusation> undeclared(Block block) {
    return guilty.removeAll(block.expelled()).values().toList();
  }

  boolean hasQuorum(Log block, Context context) {
    Repair repair = context.repair();
    return endorsements.endorsersOf(block)
        >= context.rules().strongQuorum(repair.parties(), repair.mostFaulty(), guilty.size());
  }

  boolean isUnanimous(Log block, Context context) {
    return endorsements.endorsersOf(block) == context.repair().parties() - guilty.size();
  }
}

package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.List;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import java.util.function.Predicate;

/** The votes that endorse known blocks. None is held that another of its signer makes redundant. */
public record Endorsements(SortedMap<PartyId, List<Vote>> bySigner) {
  static final Endorsements NONE = new Endorsements(TreeMap.empty());

  /** All of them. */
  public List<Vote> votes() {
    return bySigner.values().toList().flatMap(votes -> votes);
  }

  /**
   * Whether a vote would add anything. It endorses {@code known} and maybe more that is not known.
   */
  boolean lack(Vote vote, Log known) {
    return vote.endorses(known)
        && heldOf(vote.signer())
            .forAll(held -> held.marker() > vote.marker() || !known.isPrefixOf(held.branch()));
  }

  Endorsements with(Vote vote) {
    List<Vote> kept =
        heldOf(vote.signer())
            .filter(
                held -> held.marker() < vote.marker() || !held.branch().isPrefixOf(vote.branch()));
    return new Endorsements(bySigner.put(vote.signer(), kept.append(vote)));
  }

  Endorsements without(PartyId removed) {
    return new Endorsements(bySigner.remove(removed));
  }

  Endorsements retain(Predicate<Vote> test) {
    return new Endorsements(bySigner.mapValues(votes -> votes.filter(test)));
  }

  int endorsersOf(Log block) {
    return bySigner.count(held -> held._2().exists(vote -> vote.endorses(block)));
  }

  private List<Vote> heldOf(PartyId signer) {
    return bySigner.getOrElse(signer, List.empty());
  }
}

package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Message;
import io.vavr.collection.List;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.control.Option;

/**
 * A recovering client's count of genesis votes (Algorithm 2, lines 20-23).
 *
 * @param votes each validator's first two; with two it is against any genesis, so more add nothing
 * @param candidate the first genesis to get a majority
 * @param contested whether the candidate was refused
 */
public record GenesisTally(
    SortedMap<PartyId, List<Log>> votes, Option<Timers.Timer> candidate, boolean contested) {
  static final GenesisTally EMPTY = new GenesisTally(TreeMap.empty(), Option.none(), false);

  /** Whether the vote would be kept. */
  boolean isNews(Message.GenesisVote vote, Rules rules) {
    return !contested
        && rules.keepsVote(votes.getOrElse(vote.signer(), List.empty()), vote.genesis());
  }

  /** Lines 22-23. A majority starts a wait that ends in round {@code due}. */
  GenesisTally countVote(Message.GenesisVote vote, Committee committee, long due, Rules rules) {
    SortedMap<PartyId, List<Log>> all =
        votes.put(
            vote.signer(), votes.getOrElse(vote.signer(), List.empty()).append(vote.genesis()));
    boolean first = candidate.isEmpty() && rules.hasMajority(all, vote.genesis(), committee);
    return new GenesisTally(
        all, first ? Option.some(new Timers.Timer(vote.genesis(), due)) : candidate, false);
  }

  /** The candidate, once its wait is over. */
  Option<Log> due(long now) {
    return candidate.filter(timer -> !contested && timer.due() <= now).map(Timers.Timer::ledger);
  }

  GenesisTally refused() {
    return new GenesisTally(votes, candidate, true);
  }
}

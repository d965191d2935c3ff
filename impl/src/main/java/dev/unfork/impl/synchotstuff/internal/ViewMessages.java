package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * What a member holds of one view. Votes and commits count only for the proposals in it, and those
 * lie on one chain of admitted transactions, so it holds at most two for each of those.
 *
 * @param proposals newest first
 * @param tip the longest of their logs, so that a new proposal needs no pass over them
 */
record ViewMessages(
    List<Proposal> proposals,
    Log tip,
    Map<Log, Signatures> votes,
    Map<Log, Signatures> commits,
    Signatures blames,
    Option<ViewMessage.Equivocation> equivocation) {
  static final ViewMessages EMPTY =
      new ViewMessages(
          List.empty(),
          Log.empty(),
          HashMap.empty(),
          HashMap.empty(),
          Signatures.none(),
          Option.none());

  /** Whether a proposal could add nothing. */
  boolean isClosedTo(Proposal proposal) {
    return equivocation.isDefined()
        || (votes.containsKey(proposal.log()) && proposals.exists(proposal::repeats));
  }

  ViewMessages with(Proposal proposal) {
    Log log = proposal.log();
    if (!tip.isCompatibleWith(log)) {
      Proposal rival = proposals.find(held -> !held.log().isCompatibleWith(log)).get();
      return with(new ViewMessage.Equivocation(rival, proposal));
    }
    return new ViewMessages(
        proposals.prepend(proposal),
        tip.isPrefixOf(log) ? log : tip,
        votes.put(log, votes.getOrElse(log, Signatures.none())),
        commits.put(log, commits.getOrElse(log, Signatures.none())),
        blames,
        equivocation);
  }

  ViewMessages with(ViewMessage.Equivocation proof) {
    return new ViewMessages(proposals, tip, votes, commits, blames, Option.some(proof));
  }

  ViewMessages withVotes(Log log, Signatures all) {
    return new ViewMessages(proposals, tip, votes.put(log, all), commits, blames, equivocation);
  }

  ViewMessages withCommits(Log log, Signatures all) {
    return new ViewMessages(proposals, tip, votes, commits.put(log, all), blames, equivocation);
  }

  ViewMessages withBlames(Signatures all) {
    return new ViewMessages(proposals, tip, votes, commits, all, equivocation);
  }
}

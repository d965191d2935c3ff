package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * What a member holds of one view. Votes and seals count only for the proposals in it, and those
 * lie on one chain of admitted transactions, so it holds at most two for each of those.
 *
 * @param proposals newest first
 * @param tip the longest of their logs, so that a new proposal needs no pass over them
 */
record Dossier(
    List<Proposal> proposals,
    Log tip,
    Map<Log, Signatures> votes,
    Map<Log, Signatures> seals,
    Signatures blames,
    Option<Notice.Equivocation> equivocation) {
  static final Dossier EMPTY =
      new Dossier(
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

  Dossier with(Proposal proposal) {
    Log log = proposal.log();
    if (!tip.isCompatibleWith(log)) {
      Proposal rival = proposals.find(held -> !held.log().isCompatibleWith(log)).get();
      return with(new Notice.Equivocation(rival, proposal));
    }
    return new Dossier(
        proposals.prepend(proposal),
        tip.isPrefixOf(log) ? log : tip,
        votes.put(log, votes.getOrElse(log, Signatures.none())),
        seals.put(log, seals.getOrElse(log, Signatures.none())),
        blames,
        equivocation);
  }

  Dossier with(Notice.Equivocation proof) {
    return new Dossier(proposals, tip, votes, seals, blames, Option.some(proof));
  }

  Dossier withVotes(Log log, Signatures all) {
    return new Dossier(proposals, tip, votes.put(log, all), seals, blames, equivocation);
  }

  Dossier withSeals(Log log, Signatures all) {
    return new Dossier(proposals, tip, votes, seals.put(log, all), blames, equivocation);
  }

  Dossier withBlames(Signatures all) {
    return new Dossier(proposals, tip, votes, seals, all, equivocation);
  }
}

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
 */
record Dossier(
    List<Proposal> proposals,
    Map<Log, Signatures> votes,
    Map<Log, Signatures> seals,
    Signatures blames,
    Option<Notice.Equivocation> equivocation) {
  static final Dossier EMPTY =
      new Dossier(List.empty(), HashMap.empty(), HashMap.empty(), Signatures.none(), Option.none());

  /** Whether a proposal could add nothing. */
  boolean isClosedTo(Proposal proposal) {
    return equivocation.isDefined() || proposals.exists(proposal::repeats);
  }

  Dossier with(Proposal proposal) {
    Option<Proposal> rival = proposals.find(held -> !held.log().isCompatibleWith(proposal.log()));
    if (rival.isDefined()) {
      return with(new Notice.Equivocation(rival.get(), proposal));
    }
    Log log = proposal.log();
    return new Dossier(
        proposals.prepend(proposal),
        votes.put(log, votes.getOrElse(log, Signatures.none())),
        seals.put(log, seals.getOrElse(log, Signatures.none())),
        blames,
        equivocation);
  }

  Dossier with(Notice.Equivocation proof) {
    return new Dossier(proposals, votes, seals, blames, Option.some(proof));
  }

  Dossier withVotes(Log log, Signatures all) {
    return new Dossier(proposals, votes.put(log, all), seals, blames, equivocation);
  }

  Dossier withSeals(Log log, Signatures all) {
    return new Dossier(proposals, votes, seals.put(log, all), blames, equivocation);
  }

  Dossier withBlames(Signatures all) {
    return new Dossier(proposals, votes, seals, all, equivocation);
  }
}

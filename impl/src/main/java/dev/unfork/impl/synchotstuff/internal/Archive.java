package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * What a member knows, and how it files what arrives.
 *
 * @param dossiers of its current view and the next; no correct member is further ahead
 */
record Archive(
    Execution execution,
    Map<Integer, Dossier> dossiers,
    Certificate highest,
    Backlog backlog,
    Option<Seal> witness) {
  static Archive start(Execution execution) {
    return new Archive(
        execution,
        HashMap.of(1, Dossier.EMPTY, 2, Dossier.EMPTY),
        Certificate.ofGenesis(execution),
        Backlog.on(execution.genesis()),
        Option.none());
  }

  Dossier of(int view) {
    return dossiers.getOrElse(view, Dossier.EMPTY);
  }

  Archive enter(int view) {
    return new Archive(
        execution, HashMap.of(view, of(view), view + 1, Dossier.EMPTY), highest, backlog, witness);
  }

  Archive with(Backlog newBacklog) {
    return new Archive(execution, dossiers, highest, newBacklog, witness);
  }

  Archive file(InnerMessage message, int currentView) {
    if (message instanceof Certificate certificate) {
      return certificate.outranks(highest) && certificate.isValid(execution)
          ? raise(certificate)
          : this;
    }
    if (message instanceof Seal seal) {
      return fileSeal(seal, currentView);
    }
    if (!(message instanceof Notice notice) || !dossiers.containsKey(notice.view())) {
      return this;
    }
    int view = notice.view();
    if (notice instanceof Notice.Vote vote) {
      return fileProposal(vote.proposal()).fileVotes(view, vote.proposal().log(), vote.votes());
    }
    if (notice instanceof Notice.Equivocation proof) {
      return of(view).equivocation().isEmpty() && proof.isValid(execution)
          ? with(view, of(view).with(proof))
          : this;
    }
    Signatures blames =
        Statement.blame(view)
            .collect(of(view).blames(), ((Notice.Blame) notice).signatures(), execution.instance());
    return with(view, of(view).withBlames(blames));
  }

  Archive fileProposal(Proposal proposal) {
    int view = proposal.view();
    if (!dossiers.containsKey(view)
        || of(view).isClosedTo(proposal)
        || !backlog.allows(proposal.log(), execution.chain())
        || !proposal.isAuthentic(execution)) {
      return this;
    }
    return raise(proposal.parent()).with(view, of(view).with(proposal));
  }

  private Archive fileVotes(int view, Log log, Signatures offered) {
    Option<Signatures> known = of(view).votes().get(log);
    if (known.isEmpty() || isMajority(known.get())) {
      return this;
    }
    Signatures all = Statement.vote(view, log).collect(known.get(), offered, execution.instance());
    Archive filed = with(view, of(view).withVotes(log, all));
    return isMajority(all) ? filed.raise(new Certificate(view, log, all)) : filed;
  }

  private Archive fileSeal(Seal seal, int view) {
    Log log = seal.log();
    if (log.length() <= backlog.sealed().length() || !backlog.sealed().isPrefixOf(log)) {
      return this;
    }
    Option<Signatures> known = of(view).seals().get(log);
    Signatures all =
        Statement.seal(log)
            .collect(known.getOrElse(Signatures.none()), seal.signatures(), execution.instance());
    if (isMajority(all)) {
      return new Archive(
          execution, dossiers, highest, backlog.advanceTo(log), Option.some(new Seal(log, all)));
    }
    return known.isDefined() ? with(view, of(view).withSeals(log, all)) : this;
  }

  boolean isMajority(Signatures signatures) {
    return execution.committee().isMajority(signatures.signers());
  }

  private Archive raise(Certificate certificate) {
    return certificate.outranks(highest)
        ? new Archive(execution, dossiers, certificate, backlog, witness)
        : this;
  }

  private Archive with(int view, Dossier dossier) {
    return new Archive(execution, dossiers.put(view, dossier), highest, backlog, witness);
  }
}

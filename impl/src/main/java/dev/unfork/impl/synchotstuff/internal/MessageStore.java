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
 * @param byView of its current view and the next; no correct member is further ahead
 */
record MessageStore(
    Execution execution,
    Map<Integer, ViewMessages> byView,
    Certificate highest,
    Backlog backlog,
    Option<SignedCommit> witness) {
  static MessageStore start(Execution execution) {
    return new MessageStore(
        execution,
        HashMap.of(1, ViewMessages.EMPTY, 2, ViewMessages.EMPTY),
        Certificate.ofGenesis(execution),
        Backlog.on(execution.genesis()),
        Option.none());
  }

  ViewMessages of(int view) {
    return byView.getOrElse(view, ViewMessages.EMPTY);
  }

  MessageStore enter(int view) {
    return new MessageStore(
        execution,
        HashMap.of(view, of(view), view + 1, ViewMessages.EMPTY),
        highest,
        backlog,
        witness);
  }

  MessageStore with(Backlog newBacklog) {
    return new MessageStore(execution, byView, highest, newBacklog, witness);
  }

  MessageStore file(InnerMessage message, int currentView) {
    if (message instanceof Certificate certificate) {
      return certificate.outranks(highest) && certificate.isValid(execution)
          ? raise(certificate)
          : this;
    }
    if (message instanceof SignedCommit commit) {
      return fileCommit(commit, currentView);
    }
    if (!(message instanceof ViewMessage ofView) || !byView.containsKey(ofView.view())) {
      return this;
    }
    int view = ofView.view();
    if (ofView instanceof ViewMessage.Vote vote) {
      return fileProposal(vote.proposal()).fileVotes(view, vote.proposal().log(), vote.votes());
    }
    if (ofView instanceof ViewMessage.Equivocation proof) {
      return of(view).equivocation().isEmpty() && proof.isValid(execution)
          ? with(view, of(view).with(proof))
          : this;
    }
    Signatures blames =
        Statement.blame(view)
            .collect(
                of(view).blames(), ((ViewMessage.Blame) ofView).signatures(), execution.instance());
    return with(view, of(view).withBlames(blames));
  }

  MessageStore fileProposal(Proposal proposal) {
    int view = proposal.view();
    if (!byView.containsKey(view)
        || of(view).isClosedTo(proposal)
        || !backlog.allows(proposal.log(), execution.chain())
        || !proposal.isAuthentic(execution)) {
      return this;
    }
    return raise(proposal.parent()).with(view, of(view).with(proposal));
  }

  private MessageStore fileVotes(int view, Log log, Signatures offered) {
    Option<Signatures> known = of(view).votes().get(log);
    if (known.isEmpty() || isMajority(known.get())) {
      return this;
    }
    Signatures all = Statement.vote(view, log).collect(known.get(), offered, execution.instance());
    MessageStore filed = with(view, of(view).withVotes(log, all));
    return isMajority(all) ? filed.raise(new Certificate(view, log, all)) : filed;
  }

  private MessageStore fileCommit(SignedCommit commit, int view) {
    Log log = commit.log();
    if (log.length() <= backlog.witnessed().length() || !backlog.witnessed().isPrefixOf(log)) {
      return this;
    }
    Option<Signatures> known = of(view).commits().get(log);
    Signatures all =
        Statement.commit(log)
            .collect(known.getOrElse(Signatures.none()), commit.signatures(), execution.instance());
    if (isMajority(all)) {
      return new MessageStore(
          execution,
          byView,
          highest,
          backlog.advanceTo(log),
          Option.some(new SignedCommit(log, all)));
    }
    return known.isDefined() ? with(view, of(view).withCommits(log, all)) : this;
  }

  boolean isMajority(Signatures signatures) {
    return execution.committee().isMajority(signatures.signers());
  }

  private MessageStore raise(Certificate certificate) {
    return certificate.outranks(highest)
        ? new MessageStore(execution, byView, certificate, backlog, witness)
        : this;
  }

  private MessageStore with(int view, ViewMessages messages) {
    return new MessageStore(execution, byView.put(view, messages), highest, backlog, witness);
  }
}

package dev.unfork.properties.internal.protocols.inner;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.Proposal;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;

/** What Sync HotStuff's messages claim. */
record SyncHotStuffAuditor(Audit audit, InnerScope scope) {
  void check(InnerMessage message) {
    if (message instanceof ViewMessage.Vote vote) {
      check(vote.proposal());
      audit.signed(scope.members(), vote.votes(), vote(vote.view(), vote.proposal().log()));
    } else if (message instanceof Certificate certificate) {
      check(certificate);
    } else if (message instanceof ViewMessage.Blame blame) {
      checkOwnOrMajority(blame.signatures(), Assertion.of("blame", scope.name(), blame.view()));
    } else if (message instanceof SignedCommit commit) {
      checkOwnOrMajority(commit.signatures(), Assertion.of("commit", scope.name(), commit.log()));
    } else if (message instanceof ViewMessage.Equivocation proof) {
      check(proof.one());
      check(proof.other());
      audit.require(
          proof.one().view() == proof.other().view()
              && !proof.one().log().isCompatibleWith(proof.other().log()),
          "takes proposals that do not conflict for an equivocation",
          proof.view());
    }
  }

  private void check(Proposal proposal) {
    if (!audit.hasChecked(proposal, scope.name())) {
      Certificate parent = proposal.parent();
      Assertion said =
          Assertion.of(
              "proposal",
              scope.name(),
              proposal.view(),
              proposal.log(),
              parent.view(),
              parent.log());
      audit.require(
          proposal.view() >= 1
              && proposal
                  .leader()
                  .signers()
                  .contains(SyncHotStuffProtocol.leader(scope.members(), proposal.view())),
          "has a proposal that is not the leader's",
          said);
      audit.signed(scope.members(), proposal.leader(), said);
      audit.require(
          parent.view() == proposal.view()
              ? parent.log().isPrefixOf(proposal.log())
              : parent.view() < proposal.view() && parent.log().equals(proposal.log()),
          "has a proposal with the certificate of another log or view",
          said);
      check(parent);
      audit.noteChecked(proposal, scope.name());
    }
  }

  private void check(Certificate certificate) {
    boolean ofGenesis =
        certificate.view() == 1
            && certificate.votes().signers().isEmpty()
            && scope.genesis().map(certificate.log()::equals).orElse(true);
    if (!ofGenesis) {
      checkMajority(certificate.votes(), vote(certificate.view(), certificate.log()));
    }
  }

  private void checkOwnOrMajority(Signatures signatures, Assertion assertion) {
    if (signatures.signers().size() == 1 && signatures.signers().contains(audit.sender())) {
      audit.signed(scope.members(), signatures, assertion);
    } else {
      checkMajority(signatures, assertion);
    }
  }

  private void checkMajority(Signatures signatures, Assertion assertion) {
    long stake = scope.members().stakeOf(signatures.signers());
    audit.signed(scope.members(), signatures, assertion);
    audit.require(
        stake > scope.members().totalStake() - stake, "has a certificate of too few", assertion);
  }

  private Assertion vote(int view, Log log) {
    return Assertion.of("vote", scope.name(), view, log);
  }
}

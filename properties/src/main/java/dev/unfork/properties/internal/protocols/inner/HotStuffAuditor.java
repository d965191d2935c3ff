package dev.unfork.properties.internal.protocols.inner;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.hotstuff.internal.Ballot;
import dev.unfork.impl.hotstuff.internal.Block;
import dev.unfork.impl.hotstuff.internal.Decide;
import dev.unfork.impl.hotstuff.internal.HotStuffProtocol;
import dev.unfork.impl.hotstuff.internal.NewView;
import dev.unfork.impl.hotstuff.internal.Prepare;
import dev.unfork.impl.hotstuff.internal.Prepared;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.hotstuff.internal.QcMessage;
import dev.unfork.impl.hotstuff.internal.Vote;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import io.vavr.control.Option;

/** What HotStuff's messages claim. */
record HotStuffAuditor(Audit audit, InnerScope scope) {
  void check(InnerMessage message) {
    if (message instanceof Vote vote) {
      checkGrounds(vote.ballot());
      check(vote);
    } else if (message instanceof Prepare prepare) {
      Block block = prepare.block();
      checkChild(block, prepare.parent());
      prepare.parent().forEach(this::check);
      audit.once(
          Assertion.of("its proposal", scope.name(), block.view()), Assertion.of("block", block));
      audit.signed(
          leader(block.view()), prepare.signature(), call(Ballot.of(Ballot.Phase.PREPARE, block)));
    } else if (message instanceof NewView newView) {
      newView.highest().forEach(this::check);
      if (newView.signer().equals(audit.sender())) {
        scope.enters(audit, 0, newView.view(), 2);
      }
      audit.signed(
          scope.members(),
          newView.signer(),
          newView.signature(),
          Assertion.of(
              "new view",
              scope.name(),
              newView.view(),
              newView.highest().map(qc -> qc.block().view())));
    } else if (message instanceof QcMessage qc) {
      Block block = qc.prepared().block();
      check(qc.prepared());
      qc.preCommits()
          .forEach(
              votes ->
                  scope.certifies(audit, votes, vote(Ballot.of(Ballot.Phase.PRE_COMMIT, block))));
      audit.signed(
          leader(block.view()),
          qc.signature(),
          call(
              Ballot.of(
                  qc.preCommits().isDefined() ? Ballot.Phase.COMMIT : Ballot.Phase.PRE_COMMIT,
                  block)));
    } else if (message instanceof Decide decide) {
      check(decide.prepared());
      scope.certifies(
          audit, decide.votes(), vote(Ballot.of(Ballot.Phase.COMMIT, decide.prepared().block())));
    } else if (message instanceof ProofOfGuilt proof) {
      check(proof.first());
      check(proof.second());
      audit.accuses(proof.first().signer());
    }
  }

  private void check(Vote vote) {
    audit.signed(scope.members(), vote.signer(), vote.signature(), vote(vote.ballot()));
  }

  private void check(Prepared prepared) {
    for (Prepared link : prepared.chain().takeUntil(link -> audit.hasChecked(link, scope.name()))) {
      checkChild(link.block(), link.parent());
      link.parent()
          .forEach(parent -> scope.addsOnlyNew(audit, parent.block().log(), link.block().log()));
      scope.certifies(audit, link.votes(), vote(Ballot.of(Ballot.Phase.PREPARE, link.block())));
    }
    audit.noteChecked(prepared, scope.name());
  }

  // A replica does not read the QC of a block that it knows, so the parent's need only exist.
  private void checkValue(Prepare prepare) {
    checkChild(prepare.block(), prepare.parent());
    for (Block parent : prepare.parent().map(Prepared::block)) {
      scope.addsOnlyNew(audit, parent.log(), prepare.block().log());
      audit.require(
          scope.isQuorum(
              audit.backing(scope.members(), vote(Ballot.of(Ballot.Phase.PREPARE, parent)))),
          "builds on a block that has no QC",
          parent);
    }
  }

  private void checkChild(Block block, Option<Prepared> parent) {
    audit.names(Assertion.of("hash", block.digest()), Assertion.of("block", block));
    boolean follows =
        parent
            .map(Prepared::block)
            .map(
                before ->
                    block.height() == before.height() + 1
                        && block.parentView() == before.view()
                        && block.parent().equals(before.digest())
                        && before.log().isPrefixOf(block.log()))
            .getOrElse(
                () ->
                    block.height() == 1
                        && block.parentView() == 0
                        && scope
                            .genesis()
                            .map(
                                log ->
                                    log.isPrefixOf(block.log())
                                        && log.digest().equals(block.parent()))
                            .orElse(true));
    audit.require(
        follows && block.parentView() < block.view(),
        "has a block that is no child of its parent",
        block);
  }

  private void checkGrounds(Ballot ballot) {
    audit.once(Assertion.of("its vote", scope.name(), ballot.phase(), ballot.view()), vote(ballot));
    audit.require(
        audit.backs(leader(ballot.view()), call(ballot)),
        "votes on what the leader did not send",
        ballot);
    if (ballot.phase() == Ballot.Phase.PREPARE) {
      audit.require(
          !audit.isFaulty(leader(ballot.view()))
              || scope.wasGiven(
                  Prepare.class,
                  given ->
                      Ballot.of(ballot.phase(), given.block()).equals(ballot)
                          && audit.passes(
                              trial -> new HotStuffAuditor(trial, scope).checkValue(given))),
          "votes for no valid proposal",
          ballot);
      for (int view = ballot.view() - 1;
          view > Math.max(ballot.parentView(), ballot.view() - TendermintAuditor.ROUNDS_SEARCHED);
          view--) {
        audit.requireConsistent(
            !audit.hasSaid(voted(Ballot.Phase.COMMIT, view)), "votes against its lock", ballot);
      }
    } else {
      Ballot.Phase before =
          ballot.phase() == Ballot.Phase.COMMIT ? Ballot.Phase.PRE_COMMIT : Ballot.Phase.PREPARE;
      audit.require(
          scope.isQuorum(
              audit.backing(
                  scope.members(),
                  vote(new Ballot(before, ballot.view(), ballot.parentView(), ballot.block())))),
          "votes on a QC that does not exist",
          ballot);
    }
    audit.said(voted(ballot.phase(), ballot.view()));
    // A decision takes a replica to the next view with no word.
    audit.said(scope.reached(0, ballot.view()));
    audit.said(scope.reached(0, ballot.view() + 1));
  }

  private PartyId leader(int view) {
    return HotStuffProtocol.leader(scope.execution(), view);
  }

  private Assertion vote(Ballot ballot) {
    return Assertion.of("vote", scope.name(), ballot);
  }

  /** The leader's message that asks for this vote. */
  private Assertion call(Ballot ballot) {
    return Assertion.of("call", scope.name(), ballot);
  }

  private Assertion voted(Ballot.Phase phase, int view) {
    return Assertion.of("voted", scope.name(), phase, view);
  }
}

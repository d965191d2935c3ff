package dev.unfork.properties.internal.protocols.inner;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.BlockProposal;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.tendermint.internal.RoundEnd;
import dev.unfork.impl.tendermint.internal.Vote;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;

/** What Tendermint's messages claim. */
record TendermintAuditor(Audit audit, InnerScope scope) {
  /** How far back a lock is looked for, since the faulty can make a round any number. */
  static final int ROUNDS_SEARCHED = 16;

  void check(InnerMessage message) {
    if (message instanceof Vote vote) {
      if (vote.signer().equals(audit.sender()) && !audit.hasSaid(vote(vote.ballot()))) {
        checkGrounds(vote.ballot());
      }
      check(vote);
    } else if (message instanceof BlockProposal proposal) {
      check(proposal);
    } else if (message instanceof Polka polka) {
      check(polka);
    } else if (message instanceof Commit commit && !audit.hasChecked(commit, scope.name())) {
      check(commit.polka());
      scope.certifies(
          audit,
          commit.precommits(),
          vote(Ballot.precommit(commit.block(), commit.polka().round())));
      audit.noteChecked(commit, scope.name());
    } else if (message instanceof RoundEnd end) {
      check(end);
    } else if (message instanceof Evidence evidence) {
      check(evidence.first());
      check(evidence.second());
      audit.accuses(evidence.first().signer());
    }
  }

  private void check(Vote vote) {
    audit.signed(scope.members(), vote.signer(), vote.signature(), vote(vote.ballot()));
  }

  private void check(BlockProposal proposal) {
    Block block = proposal.block();
    int validRound = proposal.polka().map(Polka::round).getOrElse(Ballot.NO_ROUND);
    audit.signed(
        BlockProposal.proposer(scope.execution(), block.height(), proposal.round()),
        proposal.signature(),
        proposal(block.digest(), block.height(), proposal.round(), validRound));
    audit.once(
        Assertion.of("its proposal", scope.name(), block.height(), proposal.round()),
        Assertion.of("block", block));
    checkValue(proposal);
  }

  private void checkValue(BlockProposal proposal) {
    Block block = proposal.block();
    check(block);
    scope.addsOnlyNew(audit, block.parent(), block.log());
    for (Polka polka : proposal.polka()) {
      audit.require(
          polka.block().equals(block) && polka.round() < proposal.round(),
          "proposes with the polka of another block or round",
          block);
      check(polka);
    }
  }

  private void check(Polka polka) {
    if (!audit.hasChecked(polka, scope.name())) {
      check(polka.block());
      scope.addsOnlyNew(audit, polka.block().parent(), polka.block().log());
      for (Polka link : polka.chain()) {
        int validRound = link.earlier().map(Polka::round).getOrElse(Ballot.NO_ROUND);
        audit.require(
            link.block().equals(polka.block()) && validRound < link.round(),
            "has a polka that rests on one of another block or round",
            link.block());
        scope.certifies(
            audit, link.prevotes(), vote(Ballot.prevote(link.block(), link.round(), validRound)));
      }
      audit.noteChecked(polka, scope.name());
    }
  }

  private void check(RoundEnd end) {
    if (!audit.hasChecked(end, scope.name())) {
      for (Vote vote : end.precommits()) {
        Ballot ballot = vote.ballot();
        audit.require(
            ballot.kind() == Ballot.Kind.PRECOMMIT
                && ballot.height() == end.height()
                && ballot.round() == end.round(),
            "ends a round with another vote",
            ballot);
        check(vote);
      }
      audit.require(
          scope.isQuorum(scope.members().stakeOf(end.precommits().map(Vote::signer).toSet())),
          "has too few end a round",
          end.round());
      audit.noteChecked(end, scope.name());
    }
  }

  private void check(Block block) {
    audit.names(Assertion.of("hash", block.digest()), Assertion.of("block", block));
    audit.require(
        block.height() >= 1
            && block.parent().isPrefixOf(block.log())
            && !block.parent().equals(block.log()),
        "has a block that does not extend its parent",
        block);
  }

  private void checkGrounds(Ballot ballot) {
    scope.enters(audit, ballot.height(), ballot.round(), 0);
    audit.once(
        Assertion.of("its vote", scope.name(), ballot.kind(), ballot.height(), ballot.round()),
        vote(ballot));
    for (Digest block : ballot.block()) {
      if (ballot.kind() == Ballot.Kind.PRECOMMIT) {
        audit.require(
            hasPolka(block, ballot.height(), ballot.round()),
            "precommits a block that has no polka",
            ballot);
        audit.said(lock(ballot.height(), ballot.round()));
      } else {
        checkPrevote(ballot, block);
      }
    }
  }

  private void checkPrevote(Ballot ballot, Digest block) {
    int height = ballot.height();
    int validRound = ballot.validRound();
    PartyId proposer = BlockProposal.proposer(scope.execution(), height, ballot.round());
    // One that is faulty by now may have been correct when it proposed.
    boolean proposed =
        audit.wasSaid(proposal(block, height, ballot.round(), validRound))
            || audit.isFaulty(proposer)
                && scope.wasGiven(
                    BlockProposal.class,
                    given ->
                        given.block().digest().equals(block)
                            && given.round() == ballot.round()
                            && audit.passes(
                                trial -> new TendermintAuditor(trial, scope).checkValue(given)));
    audit.require(proposed, "prevotes for no valid proposal of the proposer", ballot);
    audit.require(
        validRound == Ballot.NO_ROUND
            || validRound < ballot.round() && hasPolka(block, height, validRound),
        "prevotes on a polka that does not exist",
        ballot);
    for (int round = ballot.round() - 1;
        round > Math.max(validRound, ballot.round() - ROUNDS_SEARCHED);
        round--) {
      audit.requireConsistent(
          !audit.hasSaid(lock(height, round)), "prevotes against its lock", ballot);
    }
    audit.said(prevoted(block, height, ballot.round()));
  }

  private boolean hasPolka(Digest block, int height, int round) {
    return scope.isQuorum(audit.backing(scope.members(), prevoted(block, height, round)));
  }

  private Assertion vote(Ballot ballot) {
    return Assertion.of("vote", scope.name(), ballot);
  }

  private Assertion proposal(Digest block, int height, int round, int validRound) {
    return Assertion.of("proposal", scope.name(), block, height, round, validRound);
  }

  private Assertion prevoted(Digest block, int height, int round) {
    return Assertion.of("prevoted", scope.name(), block, height, round);
  }

  private Assertion lock(int height, int round) {
    return Assertion.of("lock", scope.name(), height, round);
  }
}

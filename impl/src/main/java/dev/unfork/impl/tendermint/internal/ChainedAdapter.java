package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Tendermint's messages as blocks and as acts. */
final class ChainedAdapter {
  private ChainedAdapter() {}

  // One block can be committed in several rounds, so it has none of its own.
  static Decision decision(Commit commit) {
    Block block = commit.block();
    return new Decision(block.height(), block.digest().toString(), 0, block.log());
  }

  static boolean proves(Execution execution, Decision parent, Certified child) {
    return child.proof() instanceof Commit commit
        && decision(commit).equals(child.block())
        && commit.block().height() == parent.height() + 1
        && commit.block().parent().equals(parent.log())
        && commit.isValid(execution);
  }

  static List<Act> acts(Execution execution, InnerMessage message) {
    if (message instanceof BlockProposal proposal) {
      Act own =
          new Act(
              proposal.proposer(execution),
              Act.Kind.PROPOSE,
              proposal.block().height(),
              proposal.round(),
              Option.some(proposal.block().digest()),
              proposal.validRound());
      return proposal.polka().toList().flatMap(polka -> acts(execution, polka)).prepend(own);
    }
    return votesIn(message).map(ChainedAdapter::act);
  }

  private static List<Vote> votesIn(InnerMessage message) {
    if (message instanceof Polka polka) {
      return polka.chain().flatMap(link -> link.ballot().votes(link.prevotes())).toList();
    } else if (message instanceof Commit commit) {
      return commit.votes();
    } else if (message instanceof RoundEnd end) {
      return end.precommits();
    }
    return message instanceof Vote vote ? List.of(vote) : List.empty();
  }

  private static Act act(Vote vote) {
    Ballot ballot = vote.ballot();
    return new Act(
        vote.signer(),
        ballot.kind() == Ballot.Kind.PREVOTE ? Act.Kind.PREPARE : Act.Kind.LOCK,
        ballot.height(),
        ballot.round(),
        ballot.block(),
        ballot.validRound());
  }
}

package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Tendermint with its time-outs and a choice of rules. */
public record TendermintProtocol(int delta, TendermintRules rules)
    implements OpenProtocol, CertifiableProtocol {
  @Override
  public Commits ledger(Execution execution) {
    return Commits.empty(execution, rules);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return TendermintReplica.start(this, execution, self);
  }

  @Override
  public Certifier certifier(Execution execution, Signer self) {
    return new CommitProducer(TendermintReplica.start(this, execution, self));
  }

  @Override
  public boolean accepts(Instance instance, Witness witness) {
    return witness instanceof Commit commit && commit.isValid(instance.from(Log.empty()));
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    Commits commits = (Commits) ledger;
    return commits
        .byHeight()
        .get(height)
        .filter(held -> height <= commits.height())
        .map(held -> new Certified(decision(held.head()), held.head()));
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return child.proof() instanceof Commit commit
        && decision(commit).equals(child.block())
        && commit.block().height() == parent.height() + 1
        && commit.block().parent().equals(parent.log())
        && commit.isValid(execution);
  }

  @Override
  public List<Act> acts(Execution execution, InnerMessage message) {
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
    return votesIn(message).map(TendermintProtocol::act);
  }

  @Override
  public PartyId leader(Execution execution, int height, int round) {
    return BlockProposal.proposer(execution, height, round);
  }

  // After GST the correct replicas enter a round within Δ of each other, say from time 0.

  /** A correct proposal has arrived by 2Δ. */
  long proposeTimeout() {
    return 2L * delta;
  }

  /** All correct replicas have prevoted by 3Δ, and those for a correct proposal arrived. */
  long prevoteTimeout() {
    return 3L * delta;
  }

  /** The last lock of a round is taken by 7Δ, so the next proposer has its polka by 8Δ. */
  long precommitTimeout() {
    return 8L * delta;
  }

  /** All have precommitted by 7Δ, so a round that is open this long after a prevote is stuck. */
  long resendTimeout() {
    return 8L * delta;
  }

  /**
   * The liveness parameter ℓ with this many faulty members. A round ends within 17Δ. The current
   * height, and one more for each faulty proposer in a row, may pass a transaction over, and each
   * height may lose a round to each of them.
   */
  public long livenessBound(int faulty) {
    return 17L * delta * (faulty + 2) * (faulty + 2);
  }

  // One block can be committed in several rounds, so it has none of its own.
  private static Decision decision(Commit commit) {
    Block block = commit.block();
    return new Decision(block.height(), block.digest().toString(), 0, block.log());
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

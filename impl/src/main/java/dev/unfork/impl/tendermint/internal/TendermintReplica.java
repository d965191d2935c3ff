package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Mempool;
import io.vavr.collection.List;

/**
 * One replica's state, and how it files messages. {@link Rounds} acts on them.
 *
 * @param outbox what the current step has sent, newest first
 */
public record TendermintReplica(
    TendermintProtocol protocol,
    Signer self,
    long now,
    Commits ledger,
    Mempool mempool,
    Progress progress,
    VoteKeeper keeper,
    List<InnerMessage> outbox)
    implements Replica {
  static TendermintReplica start(TendermintProtocol protocol, Execution execution, Signer self) {
    Progress idle = Progress.idleAt(1);
    return new TendermintReplica(
        protocol,
        self,
        0,
        protocol.ledger(execution),
        Mempool.on(execution.genesis()),
        idle,
        VoteKeeper.EMPTY.enter(idle.position()),
        List.empty());
  }

  @Override
  public Replica submit(Transaction transaction) {
    return with(mempool.submit(transaction));
  }

  @Override
  public Reaction<Replica> receive(InnerMessage message) {
    return file(message).flush(now);
  }

  @Override
  public Reaction<Replica> tick() {
    return Rounds.settle(this).flush(now + 1);
  }

  /** Files a message, and passes on a quorum or a proof that is news. */
  TendermintReplica file(InnerMessage message) {
    if (message instanceof Vote vote) {
      return fileVote(vote);
    }
    if (message instanceof BlockProposal proposal) {
      return fileProposal(proposal);
    }
    if (message instanceof Polka polka) {
      Position at = new Position(polka.block().height(), polka.round());
      return isOpen(at) && !keeper.polkas().containsKey(at) && polka.isValid(execution())
          ? with(keeper.with(at, polka)).posting(polka)
          : this;
    }
    if (message instanceof RoundEnd end) {
      Position at = new Position(end.height(), end.round());
      return isOpen(at) && !keeper.ended().contains(at) && end.isValid(execution())
          ? with(keeper.withEnd(at)).posting(end)
          : this;
    }
    Reaction<Commits> reaction = ledger.add(message);
    List<InnerMessage> sent = outbox.prependAll(reaction.broadcast().reverse());
    return new TendermintReplica(
        protocol, self, now, reaction.next(), mempool, progress, keeper, sent);
  }

  private TendermintReplica fileVote(Vote vote) {
    Position at = new Position(vote.ballot().height(), vote.ballot().round());
    List<Vote> earlier = keeper.votesBy(vote.signer());
    if (!isOpen(at) || earlier.contains(vote) || !vote.isAuthentic(execution())) {
      return this;
    }
    TendermintReplica filed = with(keeper.file(vote.signer(), at, round -> round.with(vote)));
    return Evidence.among(earlier.prepend(vote), protocol.rules())
        .map(filed::file)
        .getOrElse(filed);
  }

  private TendermintReplica fileProposal(BlockProposal proposal) {
    Position at = new Position(proposal.block().height(), proposal.round());
    if (!isOpen(at) || keeper.at(at).proposal().isDefined() || !proposal.isAuthentic(execution())) {
      return this;
    }
    return with(keeper.file(proposal.proposer(execution()), at, round -> round.with(proposal)));
  }

  // The last round number is left out, so that there is always a next one.
  private boolean isOpen(Position at) {
    return at.height() >= progress.position().height()
        && at.round() >= 0
        && at.round() < Integer.MAX_VALUE;
  }

  private Reaction<Replica> flush(long time) {
    return new Reaction<>(
        new TendermintReplica(
            protocol, self, time, ledger, mempool, progress, keeper, List.empty()),
        outbox.reverse());
  }

  Execution execution() {
    return ledger.execution();
  }

  TendermintReplica posting(InnerMessage message) {
    return new TendermintReplica(
        protocol, self, now, ledger, mempool, progress, keeper, outbox.prepend(message));
  }

  TendermintReplica with(Mempool newMempool) {
    return new TendermintReplica(protocol, self, now, ledger, newMempool, progress, keeper, outbox);
  }

  TendermintReplica with(Progress newProgress) {
    return new TendermintReplica(protocol, self, now, ledger, mempool, newProgress, keeper, outbox);
  }

  TendermintReplica with(VoteKeeper newKeeper) {
    return new TendermintReplica(protocol, self, now, ledger, mempool, progress, newKeeper, outbox);
  }
}

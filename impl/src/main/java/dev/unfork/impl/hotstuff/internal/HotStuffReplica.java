package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Mempool;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/** One replica's state, and how it files messages. {@link Phases} acts on them. */
public record HotStuffReplica(
    HotStuffProtocol protocol,
    Signer self,
    long now,
    Decisions ledger,
    Mempool mempool,
    Inbox inbox,
    ViewState state)
    implements Replica {

  static HotStuffReplica start(HotStuffProtocol protocol, Execution execution, Signer self) {
    return new HotStuffReplica(
        protocol,
        self,
        0,
        protocol.ledger(execution),
        Mempool.on(execution.genesis()),
        Inbox.EMPTY,
        ViewState.FIRST);
  }

  @Override
  public Replica submit(Transaction transaction) {
    return with(ledger, mempool.submit(transaction), inbox);
  }

  @Override
  public Reaction<Replica> receive(InnerMessage message) {
    if (message instanceof Decide || message instanceof ProofOfGuilt) {
      Reaction<Decisions> reaction = ledger.add(message);
      Decisions next = reaction.next();
      if (next == ledger) {
        return Reaction.silent(this);
      }
      Inbox informed = next.tip().map(tip -> inbox.with(tip.prepared())).getOrElse(inbox);
      return new Reaction<>(
          with(next, mempool.advanceTo(next.finalized()), informed), reaction.broadcast());
    }
    return Reaction.silent(file(message));
  }

  @Override
  public Reaction<Replica> tick() {
    boolean active = !ledger.forked() && execution().committee().contains(self.id());
    Reaction<ViewState> acted = active ? Phases.settle(this) : Reaction.silent(state);
    return new Reaction<>(
        with(now + 1, acted.next()),
        active
            ? acted.broadcast().appendAll(ledger.proofsFrom(inbox.highest()))
            : acted.broadcast());
  }

  Execution execution() {
    return ledger.execution();
  }

  private HotStuffReplica file(InnerMessage message) {
    if (message instanceof Vote vote) {
      return fileVote(vote);
    } else if (message instanceof Prepare prepare) {
      return fileProposal(prepare);
    } else if (message instanceof QcMessage qc) {
      Block block = qc.prepared().block();
      boolean locks = qc.preCommits().isDefined();
      return (locks ? inbox.locked() : inbox.preCommitted())
                  .forAll(old -> old.view() < block.view())
              && qc.isValid(execution())
          ? learn(
              Option.some(qc.prepared()),
              (box, prepared) -> locks ? box.withLock(block) : box.withPreCommit(block))
          : this;
    }
    return message instanceof NewView newView
            && newView.view()
                > inbox.newViews().get(newView.signer()).map(NewView::view).getOrElse(0)
            && newView.isAuthentic(execution())
        ? learn(
            newView.highest(),
            (box, highest) ->
                box.with(
                    new NewView(newView.view(), highest, newView.signer(), newView.signature())))
        : this;
  }

  private HotStuffReplica fileProposal(Prepare prepare) {
    Block block = prepare.block();
    PartyId leader = HotStuffProtocol.leader(execution(), block.view());
    return block.view() >= state.view()
            && inbox.proposals().get(leader).forAll(old -> old.view() < block.view())
            && block.isChildOf(prepare.parent(), execution())
            && prepare.isAuthentic(execution())
        ? learn(prepare.parent(), (box, parent) -> box.withProposal(leader, block))
        : this;
  }

  private HotStuffReplica fileVote(Vote vote) {
    return state
        .lead()
        .filter(
            lead ->
                lead.phase().exists(phase -> vote.ballot().equals(Ballot.of(phase, lead.block())))
                    && !lead.votes().signers().contains(vote.signer())
                    && vote.isAuthentic(execution()))
        .map(lead -> with(now, state.with(lead.with(vote))))
        .getOrElse(this);
  }

  /**
   * Takes in a message's prepare QC and then the rest of it, unless that QC is not valid. The rest
   * is given the copy whose ancestors have been verified.
   */
  private HotStuffReplica learn(
      Option<Prepared> claimed, BiFunction<Inbox, Option<Prepared>, Inbox> rest) {
    if (claimed.isEmpty()) {
      return with(ledger, mempool, rest.apply(inbox, claimed));
    }
    return ledger
        .tree()
        .admit(claimed.get(), execution())
        .map(
            grown ->
                with(
                    ledger.with(grown.tree()),
                    mempool,
                    rest.apply(inbox.with(grown.tip()), Option.some(grown.tip()))))
        .getOrElse(this);
  }

  private HotStuffReplica with(Decisions newLedger, Mempool newMempool, Inbox newInbox) {
    return new HotStuffReplica(protocol, self, now, newLedger, newMempool, newInbox, state);
  }

  private HotStuffReplica with(long time, ViewState newState) {
    return new HotStuffReplica(protocol, self, time, ledger, mempool, inbox, newState);
  }
}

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
import java.util.function.UnaryOperator;

/** One replica's state, and how it files messages. {@link Phases} acts on them. */
record HotStuffReplica(
    Pacemaker pacemaker,
    Signer self,
    long now,
    Decisions ledger,
    Mempool mempool,
    Inbox inbox,
    Tenure tenure)
    implements Replica {

  static HotStuffReplica start(Pacemaker pacemaker, Execution execution, Signer self) {
    return new HotStuffReplica(
        pacemaker,
        self,
        0,
        pacemaker.ledger(execution),
        Mempool.on(execution.genesis()),
        Inbox.EMPTY,
        Tenure.FIRST);
  }

  @Override
  public Replica submit(Transaction transaction) {
    return new HotStuffReplica(
        pacemaker, self, now, ledger, mempool.submit(transaction), inbox, tenure);
  }

  @Override
  public Reaction<Replica> receive(InnerMessage message) {
    if (message instanceof Decide || message instanceof Charge) {
      Reaction<Decisions> reaction = ledger.add(message);
      Decisions next = reaction.next();
      if (next == ledger) {
        return Reaction.silent(this);
      }
      Inbox informed = next.tip().map(tip -> inbox.with(tip.prepared())).getOrElse(inbox);
      return new Reaction<>(
          new HotStuffReplica(
              pacemaker, self, now, next, mempool.advanceTo(next.finalized()), informed, tenure),
          reaction.broadcast());
    }
    return Reaction.silent(file(message));
  }

  @Override
  public Reaction<Replica> tick() {
    boolean active = !ledger.forked() && execution().committee().contains(self.id());
    Reaction<Tenure> acted = active ? Phases.settle(this) : Reaction.silent(tenure);
    return new Reaction<>(
        new HotStuffReplica(pacemaker, self, now + 1, ledger, mempool, inbox, acted.next()),
        active
            ? acted.broadcast().appendAll(ledger.chargesFrom(inbox.highest()))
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
    } else if (message instanceof Call call) {
      Block block = call.prepared().block();
      boolean locks = call.preCommits().isDefined();
      return (locks ? inbox.locked() : inbox.called()).forAll(old -> old.view() < block.view())
              && call.isValid(execution())
          ? learn(
              Option.some(call.prepared()),
              box -> locks ? box.withLock(block) : box.withCall(block))
          : this;
    }
    return message instanceof NewView wish
            && wish.view() > inbox.wishes().getOrElse(wish.signer(), 0)
            && wish.isAuthentic(execution())
        ? learn(wish.highest(), box -> box.withWish(wish.signer(), wish.view()))
        : this;
  }

  private HotStuffReplica fileProposal(Prepare prepare) {
    Block block = prepare.block();
    PartyId leader = Pacemaker.leader(execution(), block.view());
    return block.view() >= tenure.view()
            && inbox.proposals().get(leader).forAll(old -> old.view() < block.view())
            && block.isChildOf(prepare.parent(), execution())
            && prepare.isAuthentic(execution())
        ? learn(prepare.parent(), box -> box.withProposal(leader, block))
        : this;
  }

  private HotStuffReplica fileVote(Vote vote) {
    return tenure
        .lead()
        .filter(
            lead ->
                lead.phase().exists(phase -> vote.ballot().equals(Ballot.of(phase, lead.block())))
                    && !lead.votes().signers().contains(vote.signer())
                    && vote.isAuthentic(execution()))
        .map(
            lead ->
                new HotStuffReplica(
                    pacemaker, self, now, ledger, mempool, inbox, tenure.with(lead.with(vote))))
        .getOrElse(this);
  }

  /** Takes in a message's prepare QC and then the rest of it, unless that QC is not valid. */
  private HotStuffReplica learn(Option<Prepared> claimed, UnaryOperator<Inbox> rest) {
    if (claimed.isEmpty()) {
      return new HotStuffReplica(pacemaker, self, now, ledger, mempool, rest.apply(inbox), tenure);
    }
    return ledger
        .tree()
        .admit(claimed.get(), execution())
        .map(
            grown ->
                new HotStuffReplica(
                    pacemaker,
                    self,
                    now,
                    ledger.with(grown.tree()),
                    mempool,
                    rest.apply(inbox.with(grown.tip())),
                    tenure))
        .getOrElse(this);
  }
}

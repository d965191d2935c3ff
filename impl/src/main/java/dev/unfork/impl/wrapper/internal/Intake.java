package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Stores what arrives and gossips what was news (section 2). A process's own messages take the same
 * path, since it regards them as received at once (section 5).
 */
final class Intake {
  private Intake() {}

  static WrapperProcess receive(WrapperProcess process, PartyId from, Message message) {
    int current = process.execution().number();
    if (message instanceof Message.Pending pending) {
      return pool(process, pending.transaction());
    }
    if (message.execution() > current) {
      return hold(process, from, message);
    }
    return message.execution() == current ? store(process, message) : process;
  }

  static WrapperProcess pool(WrapperProcess process, Transaction transaction) {
    if (process.knowledge().pool().contains(transaction)
        || !process.settings().chain().admits().test(transaction)) {
      return process;
    }
    WrapperProcess pooled = process.with(process.knowledge().with(transaction));
    return gossip(offer(pooled, transaction), new Message.Pending(transaction));
  }

  /** Hands a transaction to the inner protocol, if that is running and still needs it. */
  static WrapperProcess offer(WrapperProcess process, Transaction transaction) {
    return process.phase() instanceof Phase.Running running
            && !process.logs().inGenesis().contains(transaction)
        ? process.with(new Phase.Running(running.replica().submit(transaction)))
        : process;
  }

  /** Sends a message of the process's own. */
  static WrapperProcess send(WrapperProcess process, Message message) {
    WrapperProcess stored = store(process, message);
    return process.rules().gossips(message) ? stored : stored.posting(message);
  }

  /** Sends what the inner protocol has put out, and hands it back to it. */
  static WrapperProcess sendInner(WrapperProcess process, List<InnerMessage> payloads) {
    WrapperProcess sent = process;
    for (InnerMessage payload : payloads) {
      Message.Inner message = new Message.Inner(process.execution().number(), payload);
      Tuple2<WrapperProcess, List<InnerMessage>> reaction = handIn(sent, payload);
      sent = sendInner(gossip(reaction._1(), message), reaction._2().remove(payload));
    }
    return sent;
  }

  static WrapperProcess passOnTallies(WrapperProcess process) {
    List<Message> grown = process.mailbox().grownTallies();
    return grown.isEmpty()
        ? process
        : grown.foldLeft(process.with(process.mailbox().passedOn()), Intake::gossip);
  }

  /** Takes in the messages that were waiting, now that a new execution has started. */
  static WrapperProcess admitWaiting(WrapperProcess process) {
    WrapperProcess admitted = process.with(process.knowledge().with(FutureMessages.EMPTY));
    for (Tuple2<PartyId, FutureMessages.Share> waiting : process.knowledge().early().bySender()) {
      for (Message message : waiting._2().messages()) {
        admitted = receive(admitted, waiting._1(), message);
      }
    }
    return admitted;
  }

  private static WrapperProcess hold(WrapperProcess process, PartyId from, Message message) {
    Committee everyone = process.settings().wrapper().first().committee();
    if (!everyone.contains(from)) {
      return shed(process, message);
    }
    return process
        .knowledge()
        .early()
        .add(from, message, everyone.members().size())
        .map(buffer -> process.with(process.knowledge().with(buffer)))
        .getOrElse(() -> shed(process, message));
  }

  private static WrapperProcess store(WrapperProcess process, Message message) {
    Mailbox mailbox = process.mailbox();
    if (message instanceof Message.Inner inner) {
      Tuple2<WrapperProcess, List<InnerMessage>> reaction = handIn(process, inner.payload());
      return sendInner(reaction._1(), reaction._2());
    }
    if (message instanceof Message.Genesis genesis) {
      return mailbox.isNews(genesis) ? keep(process, genesis, mailbox.add(genesis)) : process;
    }
    if (message instanceof Proposal proposal) {
      return mailbox.isFromLeader(proposal) ? storeProposal(process, proposal) : process;
    }
    if (message instanceof Message.Votes votes && mailbox.isFromLeader(votes.proposal())) {
      WrapperProcess withProposal = storeProposal(process, votes.proposal()); // footnote 15
      return count(withProposal, votes, withProposal.mailbox().add(votes));
    }
    if (message instanceof Message.FinishVotes votes) {
      return count(process, votes, mailbox.add(votes));
    }
    return process;
  }

  private static WrapperProcess storeProposal(WrapperProcess process, Proposal proposal) {
    Mailbox mailbox = process.mailbox();
    return mailbox.holds(proposal) ? process : keep(process, proposal, mailbox.add(proposal));
  }

  private static Tuple2<WrapperProcess, List<InnerMessage>> handIn(
      WrapperProcess process, InnerMessage payload) {
    if (process.phase() instanceof Phase.Running running) {
      Reaction<Replica> reaction = running.replica().receive(payload);
      return Tuple.of(process.with(new Phase.Running(reaction.next())), reaction.broadcast());
    }
    Phase.Recovering recovery = (Phase.Recovering) process.phase();
    Reaction<Ledger> reaction = recovery.ledger().receive(payload);
    return Tuple.of(process.with(recovery.withLedger(reaction.next())), reaction.broadcast());
  }

  private static WrapperProcess keep(
      WrapperProcess process, Message message, Option<Mailbox> added) {
    return added.isEmpty() ? shed(process, message) : gossip(process.with(added.get()), message);
  }

  // Votes are gossiped as whole tallies, at the end of the timeslot.
  private static WrapperProcess count(
      WrapperProcess process, Message votes, Option<Mailbox> added) {
    return added.isEmpty() ? shed(process, votes) : process.with(added.get());
  }

  private static WrapperProcess gossip(WrapperProcess process, Message message) {
    return process.rules().gossips(message) ? process.posting(message) : process;
  }

  private static WrapperProcess shed(WrapperProcess process, Message message) {
    return process.reporting(new Event.Shed(message));
  }
}

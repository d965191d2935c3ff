package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.Proposal;
import dev.unfork.impl.synchotstuff.internal.Statement;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the faulty can propose as leaders of Sync HotStuff, given the votes that they have
 * overheard.
 */
final class FaultyLeaders {
  private record Topic(int instance, int view, Log log) {}

  private final Coalition coalition;
  private final Map<Topic, Signatures> votes = new HashMap<>();

  FaultyLeaders(Coalition coalition) {
    this.coalition = coalition;
  }

  void overhear(int instance, ViewMessage.Vote vote) {
    votes.merge(
        new Topic(instance, vote.view(), vote.proposal().log()), vote.votes(), Signatures::and);
  }

  /**
   * Nothing unless the view's leader is corrupt. A parent that lacks a majority must be refused.
   */
  List<Message> propose(InstanceKnowledge known, Move.Propose move) {
    Instance instance = known.instance;
    int view = move.view();
    Log log = known.genesis.appendAll(move.branch().stream().map(Transaction::new).toList());
    Certificate parent =
        view == 1 || move.branch().isEmpty()
            ? Certificate.ofGenesis(instance.from(known.genesis))
            : certificate(instance, view, known.genesis);
    Signatures backing = move.backed() ? own(instance, view, log) : Signatures.none();
    PartyId leader = SyncHotStuffProtocol.leader(instance.committee(), view);
    return coalition.keysOf(List.of(leader)).stream()
        .map(key -> Proposal.sign(instance, view, log, parent, key))
        .<Message>map(
            made -> new Message.Inner(instance.number(), new ViewMessage.Vote(made, backing)))
        .toList();
  }

  private Certificate certificate(Instance instance, int view, Log log) {
    Signatures heard =
        votes.getOrDefault(new Topic(instance.number(), view, log), Signatures.none());
    return new Certificate(view, log, own(instance, view, log).and(heard));
  }

  private Signatures own(Instance instance, int view, Log log) {
    return Coalition.all(
        coalition.keysIn(instance), key -> Statement.vote(view, log).sign(instance, key));
  }
}

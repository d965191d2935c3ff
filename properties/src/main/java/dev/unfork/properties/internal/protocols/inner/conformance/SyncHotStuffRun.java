package dev.unfork.properties.internal.protocols.inner.conformance;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.Proposal;
import dev.unfork.impl.synchotstuff.internal.Request;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.synchotstuff.internal.Statement;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A run of Sync HotStuff's Java with its own timers and leaders. Every message of a correct member
 * arrives within Δ, and the faulty send what they can at random.
 */
final class SyncHotStuffRun {
  private static final int DELTAS = 16;

  private final Members members;
  private final int delta;
  private final SyncHotStuffBinding binding;
  private final SyncHotStuffAdversary adversary;
  private final SeededRandom random;
  private final List<Delivery> deliveries = new ArrayList<>();
  private final List<InnerMessage> overheard = new ArrayList<>();

  private record Delivery(PartyId to, int round, InnerMessage message) {}

  SyncHotStuffRun(Members members, SyncHotStuffProtocol protocol, long seed) {
    this.members = members;
    this.delta = protocol.delta();
    this.binding = new SyncHotStuffBinding(members, protocol);
    this.adversary = new SyncHotStuffAdversary(members);
    this.random = new SeededRandom(seed);
  }

  TlaValue record() {
    // A leader that proposes little is blamed; one that proposes much is caught equivocating.
    double attacks = random.oneOf(1, 3, 6) / 10.0;
    for (int round = 0; round < DELTAS * delta; round++) {
      List<InnerMessage> sent = new ArrayList<>();
      for (PartyId member : members.correct()) {
        List<InnerMessage> inbox = arrivals(member, round);
        if (round == 0 || random.chance(0.05)) {
          inbox.add(new Request(new Transaction("t" + round)));
        }
        while (random.chance(attacks)) {
          inbox.addAll(attack(binding.viewOf(member)));
        }
        for (InnerMessage message : binding.turn(member, random.shuffled(inbox))) {
          send(message, round);
          sent.add(message);
        }
      }
      // Nobody has a message in the round in which it is sent.
      sent.forEach(adversary::overhear);
      overheard.addAll(sent);
      binding.endRound();
    }
    return binding.run();
  }

  private void send(InnerMessage message, int round) {
    for (PartyId to : members.correct()) {
      deliveries.add(new Delivery(to, round + random.between(1, delta), message));
    }
  }

  private List<InnerMessage> arrivals(PartyId member, int round) {
    return deliveries.stream()
        .filter(delivery -> delivery.round() == round && delivery.to().equals(member))
        .map(Delivery::message)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private List<InnerMessage> attack(int view) {
    Certificate parent = random.pick(adversary.certificates());
    return switch (random.between(1, 12)) {
      case 1 -> List.of(parent);
      case 2 -> random.some(adversary.equivocations(view), 0.5);
      case 3, 4 -> List.of(new ViewMessage.Blame(view, adversary.sign(Statement.blame(view))));
      case 5 ->
          List.of(new SignedCommit(parent.log(), adversary.sign(Statement.commit(parent.log()))));
      case 6 -> random.some(overheard, 0.2).stream().map(this::joined).toList();
      default -> propose(view + random.oneOf(0, 0, 0, 1), parent);
    };
  }

  /** A correct member's message, with the votes of the faulty if it is a vote. */
  private InnerMessage joined(InnerMessage message) {
    return message instanceof ViewMessage.Vote vote ? withVotes(vote.proposal()) : message;
  }

  private List<InnerMessage> propose(int view, Certificate parent) {
    Log log = parent.log();
    if (random.chance(parent.view() == view ? 0.8 : 0.1)) {
      log = log.append(new Transaction(random.pick(List.of("a", "b")) + log.length()));
    }
    return adversary.proposal(view, log, parent).stream().map(this::withVotes).toList();
  }

  private InnerMessage withVotes(Proposal proposal) {
    Signatures votes = adversary.sign(Statement.vote(proposal.view(), proposal.log()));
    return new ViewMessage.Vote(proposal, random.chance(0.5) ? votes : Signatures.none());
  }
}

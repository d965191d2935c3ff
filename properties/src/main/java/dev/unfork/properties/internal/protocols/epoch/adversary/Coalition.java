package dev.unfork.properties.internal.protocols.epoch.adversary;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.protocols.epoch.mvba.MvbaAdversary;
import java.util.ArrayList;
import java.util.List;

/** The faulty parties' keys, and what they are about to send. */
final class Coalition {
  private record Letter(PartyId from, PartyId to, Message message) {}

  final AtomicBroadcast channel;
  final List<MvbaAdversary.Accomplice> members;
  final List<PartyId> correct;
  private final List<Letter> outbox = new ArrayList<>();

  Coalition(
      AtomicBroadcast channel, List<MvbaAdversary.Accomplice> members, List<PartyId> correct) {
    this.channel = channel;
    this.members = members;
    this.correct = correct;
  }

  List<PartyId> ids() {
    return members.stream().map(member -> member.signer().id()).toList();
  }

  /** Those that a move names, where none means all. */
  List<PartyId> targets(List<PartyId> named) {
    return named.isEmpty() ? correct : named;
  }

  void send(PartyId from, PartyId to, Message message) {
    outbox.add(new Letter(from, to, message));
  }

  /** Each member sends it. */
  void chorus(List<PartyId> audience, Message message) {
    members.forEach(member -> audience.forEach(to -> send(member.signer().id(), to, message)));
  }

  /** The claim, signed by each member. */
  List<Message.Statement> sign(int epoch, Claim claim) {
    return members.stream()
        .map(member -> Message.Statement.sign(channel.chain(), epoch, claim, member.signer()))
        .toList();
  }

  /** Each member signs the claim and sends it. */
  void state(int epoch, Claim claim, List<PartyId> audience) {
    sign(epoch, claim)
        .forEach(statement -> audience.forEach(to -> send(statement.signer(), to, statement)));
  }

  boolean hasMail() {
    return !outbox.isEmpty();
  }

  void flush(Simulator<Message, Event> simulator) {
    outbox.forEach(letter -> simulator.inject(letter.from, letter.to, letter.message));
    outbox.clear();
  }

  static io.vavr.collection.List<Transaction> requests(List<String> payloads) {
    return io.vavr.collection.List.ofAll(payloads).map(Transaction::new);
  }
}

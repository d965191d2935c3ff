package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.engine.network.Schedule;
import java.util.ArrayList;
import java.util.List;

/** The faulty parties' keys, and what they are about to send. */
final class Coalition {

  final AtomicBroadcast channel;
  final List<MvbaAdversary.FaultyParty> members;
  final List<PartyId> correct;
  final Schedule<Message, Event> outbox = new Schedule<>();

  Coalition(
      AtomicBroadcast channel, List<MvbaAdversary.FaultyParty> members, List<PartyId> correct) {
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

  /** It goes out as soon as the adversary acts. */
  void send(PartyId from, List<PartyId> audience, Message message) {
    outbox.send(0, from, audience, message);
  }

  void sendFromEach(List<PartyId> audience, Message message) {
    members.forEach(member -> send(member.signer().id(), audience, message));
  }

  /** The claim, signed by each member. */
  List<Message.Statement> sign(int epoch, Claim claim) {
    List<Message.Statement> signed = new ArrayList<>();
    for (MvbaAdversary.FaultyParty member : members) {
      signed.add(Message.Statement.sign(channel.chain(), epoch, claim, member.signer()));
    }
    return signed;
  }

  /** Each member signs the claim and sends it. */
  void state(int epoch, Claim claim, List<PartyId> audience) {
    sign(epoch, claim).forEach(statement -> send(statement.signer(), audience, statement));
  }

  static io.vavr.collection.List<Transaction> requests(List<String> payloads) {
    return io.vavr.collection.List.ofAll(payloads).map(Transaction::new);
  }
}

package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Figure 1. Each rule gives the next state, or nothing if its condition is not met. */
final class Optimistic {
  private Optimistic() {}

  /** "Initiate m". In the pessimistic phase the message is left to the next epoch. */
  static Option<Replica> initiate(Replica party) {
    Requests requests = party.requests();
    if (requests.waiting().isEmpty()
        || !party.rules().hasRoom(requests.queue().size(), party.parameters())
        || !party.rules().fillsQueue(party.phase())) {
      return Option.none();
    }
    Replica queued = party.with(requests.initiateOldest(party.epoch().committed()));
    return Option.some(
        party.isOptimistic() ? tellLeader(queued, requests.waiting().head()) : queued);
  }

  static Replica tellLeader(Replica party, Transaction request) {
    int epoch = party.epoch().number();
    return party.send(new Message.Initiate(epoch, party.parameters().leader(epoch), request));
  }

  static boolean isUnscheduled(Replica party, Transaction request) {
    return !party.requests().delivered().contains(request)
        && !party.epoch().scheduled().contains(request);
  }

  /** "0-bind scnt to m", taking parties in turn, and of each its oldest (section 6). */
  static Option<Replica> zeroBind(Replica party) {
    Epoch epoch = party.epoch();
    int slot = epoch.scheduled().size();
    if (slot < epoch.committed()
        || slot - epoch.committed() >= party.rules().window(party.parameters())) {
      return Option.none();
    }
    Mailbox.Key key = new Mailbox.Initiations(epoch.number());
    List<Mailbox.Received> waiting =
        Lists.filter(
            party.mailbox().on(key), received -> isUnscheduled(party, requestOf(received)));
    if (waiting.isEmpty()) {
      return Option.none();
    }
    PartyId next = party.rules().nextInTurn(epoch.served(), waiting.map(Mailbox.Received::from));
    Transaction request =
        requestOf(waiting.filter(received -> received.from().equals(next)).last());
    return Option.some(
        party
            .with(party.mailbox().without(key, received -> requestOf(received).equals(request)))
            .with(epoch.schedule(request, next))
            .send(new Message.Bind(epoch.number(), 0, slot, request)));
  }

  /** "1-bind s to m". */
  static Option<Replica> oneBind(Replica party, int slot) {
    Epoch epoch = party.epoch();
    if (epoch.oneBound().contains(slot)) {
      return Option.none();
    }
    return party
        .boundBy(1, 0, slot)
        .filter(request -> seemsFair(party))
        .map(
            request ->
                party
                    .with(epoch.oneBind(slot))
                    .send(new Message.Bind(epoch.number(), 1, slot, request)));
  }

  /** "2-bind s to m". */
  static Option<Replica> twoBind(Replica party, int slot) {
    return secondBinding(party, party.rules().echoQuorum(party.parameters()), 1, slot);
  }

  /** "Amplify a 2-binding of s to m". */
  static Option<Replica> amplifyBinding(Replica party, int slot) {
    return secondBinding(party, party.rules().bindingSupport(party.parameters()), 2, slot);
  }

  /** "Commit s to m". */
  static Option<Replica> commit(Replica party) {
    int slot = party.epoch().committed();
    if (!party.rules().isAcknowledged(party.requests())
        || !party.epoch().twoBound().containsKey(slot)) {
      return Option.none();
    }
    return party
        .boundBy(party.rules().commitQuorum(party.parameters()), 2, slot)
        .filter(request -> party.rules().isNew(party.requests(), request))
        .map(party::deliver);
  }

  /** "Start timer": it runs whenever its condition holds, and only a commit ends that. */
  static Replica runTimer(Replica party) {
    if (!isTimerRunning(party)) {
      return party;
    }
    return party.epoch().ticks() + 1 < party.parameters().timeout()
        ? party.with(party.epoch().tick())
        : complain(party);
  }

  /** "Complain". */
  static Replica complain(Replica party) {
    return isTimerRunning(party) ? sendComplaint(party) : party;
  }

  /** "Amplify complaint". */
  static Option<Replica> amplifyComplaint(Replica party) {
    return party.epoch().complained()
            || complaints(party) < party.rules().complaintSupport(party.parameters())
        ? Option.none()
        : Option.some(sendComplaint(party));
  }

  /** "Go pessimistic", and the first line of Figure 2. */
  static Option<Replica> goPessimistic(Replica party) {
    Epoch epoch = party.epoch();
    if (!epoch.complained() || complaints(party) < party.parameters().quorum()) {
      return Option.none();
    }
    Replica left =
        party
            .with(Phase.Speaking.on(Question.WATERMARK, -1))
            .report(new Event.WentPessimistic(epoch.number()));
    return Option.some(
        Pessimistic.state(left, new Claim.Highest(epoch.twoBound().keySet().max().getOrElse(-1))));
  }

  private static Option<Replica> secondBinding(Replica party, int parties, int level, int slot) {
    Epoch epoch = party.epoch();
    if (epoch.twoBound().containsKey(slot)) {
      return Option.none();
    }
    return party
        .boundBy(parties, level, slot)
        .map(
            request ->
                party
                    .with(epoch.twoBind(slot, request))
                    .send(new Message.Bind(epoch.number(), 2, slot, request)));
  }

  private static boolean seemsFair(Replica party) {
    int committed = party.epoch().committed();
    List<Requests.Initiated> queue = party.requests().queue();
    return queue.forAll(
        entry -> party.rules().seemsFair(committed, entry.since(), party.parameters()));
  }

  private static boolean isTimerRunning(Replica party) {
    return party.isOptimistic()
        && !party.epoch().complained()
        && party.rules().wantsProgress(party.requests());
  }

  private static Replica sendComplaint(Replica party) {
    return party.with(party.epoch().complain()).send(new Message.Complain(party.epoch().number()));
  }

  private static int complaints(Replica party) {
    return party.mailbox().on(new Mailbox.Complaints(party.epoch().number())).size();
  }

  private static Transaction requestOf(Mailbox.Received received) {
    return ((Message.Initiate) received.message()).request();
  }
}

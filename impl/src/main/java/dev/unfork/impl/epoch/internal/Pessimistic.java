package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Figure 2, between its agreements. */
final class Pessimistic {
  private Pessimistic() {}

  /** Part 1: a strong consistent set for w − 1. */
  static Option<Replica> sendWatermark(Replica party) {
    if (!isDue(party, Question.Topic.WATERMARK)) {
      return Option.none();
    }
    int slot = party.epoch().committed() - 1;
    int size = party.rules().strongQuorum(party.parameters());
    List<Message.Statement> vouching =
        statements(party, Question.HIGHEST).filter(statement -> Validity.vouches(statement, slot));
    return vouching.size() < size
        ? Option.none()
        : Option.some(speak(party, new Claim.Watermark(slot, new Evidence(vouching.take(size)))));
  }

  /** Part 1: the loop up to the watermark. */
  static Option<Replica> catchUp(Replica party) {
    return isBehind(party) && party.rules().isAcknowledged(party.requests())
        ? party
            .boundBy(party.parameters().faults() + 1, 2, party.epoch().committed())
            .map(party::deliver)
        : Option.none();
  }

  /** Parts 2 and 3: the next request that has been agreed on. */
  static Option<Replica> deliver(Replica party) {
    if (party.phase() instanceof Phase.Speaking phase
        && !phase.todo().isEmpty()
        && party.rules().isAcknowledged(party.requests())) {
      return Option.some(
          party
              .with(new Phase.Speaking(phase.question(), phase.watermark(), phase.todo().tail()))
              .deliver(phase.todo().head()));
    }
    return Option.none();
  }

  /** Part 2: w-2-bind. */
  static Option<Replica> sendBinding(Replica party) {
    if (!isDue(party, Question.Topic.BINDING)) {
      return Option.none();
    }
    int slot = party.phase().question().get().slot();
    return Option.some(speak(party, new Claim.Binding(slot, party.epoch().twoBound().get(slot))));
  }

  /** Part 3, for a party that needs no help. */
  static Option<Replica> sendQueue(Replica party) {
    if (!isDue(party, Question.Topic.QUEUE) || needsHelp(party)) {
      return Option.none();
    }
    List<Transaction> queued = party.requests().queued();
    boolean helps =
        party.epoch().committed() == 0 && !queued.isEmpty() && party.rules().offersHelp();
    return Option.some(
        speak(
            helps ? party.post(new Message.Help(party.epoch().number(), queued)) : party,
            new Claim.Queue(queued)));
  }

  /** Part 3, for one that does. It takes the first useful offer that came. */
  static Option<Replica> takeHelp(Replica party) {
    if (!isDue(party, Question.Topic.QUEUE) || !needsHelp(party)) {
      return Option.none();
    }
    return party
        .mailbox()
        .on(new Mailbox.Offers(party.epoch().number()))
        .map(received -> ((Message.Help) received.message()).requests())
        .findLast(offered -> party.rules().isHelpful(offered, party.requests()))
        .map(offered -> speak(party, new Claim.Queue(offered)));
  }

  /** "Start New Epoch". All that slower parties need of this one has been sent. */
  static Option<Replica> nextEpoch(Replica party) {
    if (!isReady(party) || party.phase().question().isDefined()) {
      return Option.none();
    }
    int old = party.epoch().number();
    Replica entered =
        party
            .with(Epoch.start(old + 1))
            .with(Phase.OPTIMISTIC)
            .with(party.requests().renewed())
            .with(party.mailbox().withoutEpoch(old))
            .report(new Event.Entered(old + 1));
    return Option.some(
        party.rules().reinitiated(party.requests()).foldLeft(entered, Optimistic::tellLeader));
  }

  /** Signs a claim and sends it. */
  static Replica state(Replica party, Claim claim) {
    return party.send(
        Message.Statement.sign(
            party.context().chain(), party.epoch().number(), claim, party.context().signer()));
  }

  /** Those on a question, by signer. */
  static List<Message.Statement> statements(Replica party, Question question) {
    return Lists.sorted(
        Lists.map(heard(party, question), received -> (Message.Statement) received.message()),
        (one, other) -> one.signer().compareTo(other.signer()));
  }

  /** The same as they came, the newest first. */
  static List<Mailbox.Received> heard(Replica party, Question question) {
    return party.mailbox().on(new Mailbox.Statements(party.epoch().number(), question));
  }

  private static Replica speak(Replica party, Claim claim) {
    return state(
        party.with(new Phase.Collecting(claim.question(), party.phase().watermark())), claim);
  }

  private static boolean needsHelp(Replica party) {
    return party.epoch().committed() == 0
        && party.requests().queue().isEmpty()
        && party.rules().needsHelp();
  }

  private static boolean isDue(Replica party, Question.Topic topic) {
    return isReady(party)
        && party.phase().question().isDefined()
        && party.phase().question().get().topic() == topic;
  }

  private static boolean isReady(Replica party) {
    return party.phase() instanceof Phase.Speaking phase
        && phase.todo().isEmpty()
        && !isBehind(party);
  }

  private static boolean isBehind(Replica party) {
    return party.rules().isBehind(party.epoch().committed(), party.phase().watermark());
  }
}

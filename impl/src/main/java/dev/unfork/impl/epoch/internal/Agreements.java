package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The agreements of Figure 2: what is proposed, and what follows from the decision. */
final class Agreements {
  private Agreements() {}

  /** Proposes the statements of the lowest-numbered signers that make a valid value. */
  static Option<Replica> propose(Replica party) {
    if (!(party.phase() instanceof Phase.Collecting phase)) {
      return Option.none();
    }
    Question question = phase.on();
    int size = party.rules().quorum(question.topic(), party.parameters());
    if (Pessimistic.heard(party, question).size() < size) {
      return Option.none();
    }
    List<Message.Statement> all = Pessimistic.statements(party, question);
    Option<List<Message.Statement>> usable =
        question.topic() == Question.Topic.BINDING
            ? all.iterator().map(one -> consistentWith(one, all)).find(some -> some.size() >= size)
            : Option.some(all);
    return usable.map(some -> start(party, phase, all, new Evidence(some.take(size))));
  }

  /** Hands the current agreement a message of a view that it has reached. */
  static Replica handle(Replica party, PartyId from, AgreementMessage message) {
    if (!(party.phase() instanceof Phase.Agreeing phase)) {
      return party;
    }
    Agreement.Reply reply = phase.agreement().receive(from, message);
    return reply.next() == phase.agreement()
        ? party
        : follow(party, phase.on(), phase.agreement().view(), reply);
  }

  /** The lines after each "Propose". */
  static Option<Replica> decide(Replica party) {
    if (!(party.phase() instanceof Phase.Agreeing phase)
        || phase.agreement().decision().isEmpty()) {
      return Option.none();
    }
    Evidence evidence = ((Proposal) phase.agreement().decision().get()).evidence();
    int epoch = party.epoch().number();
    Replica told = party.report(new Event.Decided(epoch, phase.on(), evidence));
    List<Transaction> fresh =
        evidence.requests().filter(request -> !party.requests().delivered().contains(request));
    if (phase.on().topic() == Question.Topic.WATERMARK) {
      int highest =
          evidence
              .statements()
              .map(statement -> ((Claim.Watermark) statement.claim()).slot())
              .max()
              .get();
      int watermark = highest - party.parameters().window();
      return Option.some(
          told.report(new Event.Watermarked(epoch, watermark))
              .with(
                  doubting(party, party.rules().firstInDoubt(watermark), watermark, List.empty())));
    }
    if (phase.on().topic() == Question.Topic.QUEUE) {
      return Option.some(told.with(new Phase.Speaking(Option.none(), phase.watermark(), fresh)));
    }
    int slot = phase.on().slot();
    boolean exits =
        evidence.requests().isEmpty()
            || fresh.isEmpty() && party.rules().isRepeat(slot, party.epoch().committed());
    return Option.some(
        told.with(
            exits
                ? Phase.Speaking.on(Question.QUEUE, phase.watermark())
                : doubting(party, slot + 1, phase.watermark(), fresh)));
  }

  private static Phase doubting(Replica party, int slot, int watermark, List<Transaction> todo) {
    boolean inDoubt = slot <= party.rules().lastInDoubt(watermark, party.parameters());
    return new Phase.Speaking(
        Option.some(inDoubt ? new Question(Question.Topic.BINDING, slot) : Question.QUEUE),
        watermark,
        todo);
  }

  private static List<Message.Statement> consistentWith(
      Message.Statement one, List<Message.Statement> all) {
    return Lists.filter(
        all, other -> Lists.forAll(other.claim().requests(), one.claim().requests()::contains));
  }

  private static Replica start(
      Replica party, Phase.Collecting phase, List<Message.Statement> admitted, Evidence evidence) {
    Context context = party.context();
    int epoch = party.epoch().number();
    Validity validity = new Validity(context, epoch, admitted);
    Agreement.Reply reply =
        context
            .agreements()
            .propose(
                Context.nameOf(context.chain(), epoch, phase.on()),
                new Proposal(evidence),
                value ->
                    value instanceof Proposal proposal
                        && validity.admits(phase.on(), proposal.evidence()));
    return follow(party, phase.on(), 0, reply);
  }

  /** Sends what the agreement has to say, and hands it what has waited for its new views. */
  private static Replica follow(
      Replica party, Question question, int viewBefore, Agreement.Reply reply) {
    int epoch = party.epoch().number();
    Replica next =
        party.with(new Phase.Agreeing(question, party.phase().watermark(), reply.next()));
    for (List<AgreementMessage> rest = reply.sent(); !rest.isEmpty(); rest = rest.tail()) {
      next = next.post(new Message.Agree(epoch, question, rest.head()));
    }
    for (int view = viewBefore + 1; view <= reply.next().view(); view++) {
      Mailbox.Key key = new Mailbox.View(epoch, question, view);
      List<Mailbox.Received> waiting = Lists.reverse(next.mailbox().on(key));
      next = next.with(next.mailbox().without(key));
      for (Mailbox.Received received : waiting) {
        next = handle(next, received.from(), ((Message.Agree) received.message()).payload());
      }
    }
    return next;
  }
}

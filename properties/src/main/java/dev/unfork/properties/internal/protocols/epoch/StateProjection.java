package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Mailbox;
import dev.unfork.impl.epoch.internal.Mailbox.Received;
import dev.unfork.impl.epoch.internal.Phase;
import dev.unfork.impl.epoch.internal.Replica;
import dev.unfork.impl.epoch.internal.Requests;
import dev.unfork.impl.epoch.internal.Validity;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * A step of the Java as module Epoch shows it.
 *
 * @param numbers the specification's number for each request, in the order of their payloads
 */
record StateProjection(ToIntFunction<Transaction> numbers) {
  /**
   * One action of one party.
   *
   * @param given the request of a Submit
   * @param log all that the party has delivered by the end of it
   */
  record Action(String name, Replica before, Replica after, Option<Transaction> given, Log log) {}

  TlaValue shown(Action action) {
    List<TlaValue> sent = new ArrayList<>();
    for (Message message : action.after.sent()) {
      if (message instanceof Message.OfEpoch own && !(message instanceof Message.Agree)) {
        sent.add(message(own));
      }
    }
    return Steps.of(action.name, action.after.context().self().number(), read(action), sent)
        .with("state", state(action.after, action.log));
  }

  /** All in the mailbox that the rule counted. */
  private Iterable<TlaValue> read(Action action) {
    Replica party = action.before;
    int epoch = party.epoch().number();
    int committed = party.epoch().committed();
    Seq<Message> sent = action.after.sent();
    return switch (action.name) {
      case "Submit" -> List.of(item(party.context().self(), requests(action.given)));
      case "ZeroBind" -> oldestInitiations(party);
      case "OneBind" -> binders(party, 0, sent.head());
      case "TwoBind" -> binders(party, 1, sent.head());
      case "AmplifyBinding" -> binders(party, 2, sent.head());
      case "Commit", "CatchUp" -> binders(party, 2, committed, action.log.transactions().last());
      case "AmplifyComplaint", "GoPessimistic" ->
          items(party.mailbox().on(new Mailbox.Complaints(epoch)));
      case "SendWatermark" -> vouchers(party, committed - 1);
      case "TakeHelp" -> helper(party, ((Message.Statement) sent.head()).claim());
      case "Propose" -> statements(RefereedAgreement.proposalIn(sent.last()).orElseThrow());
      case "Decide" -> statements(((Event.Decided) action.after.events().last()).evidence());
      default -> List.of();
    };
  }

  private Seq<TlaValue> oldestInitiations(Replica leader) {
    Seq<Received> held = leader.mailbox().on(new Mailbox.Initiations(leader.epoch().number()));
    Seq<Received> open =
        held.filter(m -> isNew(leader, ((Message.Initiate) m.message()).request()));
    return items(open.reverse().distinctBy(Received::from));
  }

  private Seq<TlaValue> binders(Replica party, int level, Message sent) {
    return binders(party, level, ((Message.Bind) sent).slot(), ((Message.Bind) sent).request());
  }

  private Seq<TlaValue> binders(Replica party, int level, int slot, Transaction request) {
    Message.Bind bind = new Message.Bind(party.epoch().number(), level, slot, request);
    return senders(party, new Mailbox.Bindings(bind.epoch(), level, slot), bind);
  }

  private Seq<TlaValue> helper(Replica party, Claim signed) {
    Message.Help help = new Message.Help(party.epoch().number(), signed.requests());
    return senders(party, new Mailbox.Offers(help.epoch()), help).takeRight(1);
  }

  private Seq<TlaValue> senders(Replica party, Mailbox.Key key, Message message) {
    return items(party.mailbox().on(key).filter(held -> held.message().equals(message)));
  }

  private Seq<TlaValue> vouchers(Replica party, int slot) {
    Mailbox.Key key = new Mailbox.Statements(party.epoch().number(), Question.HIGHEST);
    Seq<Received> held = party.mailbox().on(key);
    return held.filter(m -> Validity.vouches((Message.Statement) m.message(), slot))
        .map(m -> item(m.from(), requests(List.of())));
  }

  private static boolean isNew(Replica party, Transaction request) {
    return !party.requests().delivered().contains(request);
  }

  private Seq<TlaValue> statements(Evidence evidence) {
    return evidence.statements().map(statement -> item(statement.signer(), value(statement)));
  }

  private Seq<TlaValue> items(Seq<Received> held) {
    return held.map(received -> item(received.from(), value(received.message())));
  }

  private static TlaValue item(PartyId by, TlaValue value) {
    return struct("by", Terms.of(by)).with("value", value);
  }

  private TlaValue message(Message.OfEpoch message) {
    int slot = message instanceof Message.Bind bind ? bind.slot() : 0;
    return struct("value", value(message))
        .with("type", Kind.of(message).toString())
        .with("epoch", message.epoch())
        .with("slot", message instanceof Message.Statement s ? s.claim().question().slot() : slot);
  }

  private TlaValue value(Message.OfEpoch message) {
    if (message instanceof Message.Statement statement) {
      if (statement.claim() instanceof Claim.Highest highest) {
        return Terms.set(List.of(TlaValue.of(highest.slot())));
      }
      return statement.claim() instanceof Claim.Watermark mark
          ? Terms.set(List.of(TlaValue.of(mark.slot())))
          : requests(statement.claim().requests());
    } else if (message instanceof Message.Bind bind) {
      return requests(List.of(bind.request()));
    } else if (message instanceof Message.Initiate initiate) {
      return requests(List.of(initiate.request()));
    }
    return requests(message instanceof Message.Help help ? help.requests() : List.of());
  }

  private TlaValue state(Replica party, Log log) {
    Phase phase = party.phase();
    Requests requests = party.requests();
    String doing = phase instanceof Phase.Collecting ? "collect" : "agree";
    Iterable<Transaction> todo = List.of();
    if (phase instanceof Phase.Speaking speaking) {
      doing = "speak";
      todo = speaking.todo();
    }
    return struct("log", inOrder(log.transactions()))
        .with("epoch", party.epoch().number())
        .with("phase", party.isOptimistic() ? "optimistic" : doing)
        .with("topic", phase.question().map(topic -> Kind.of(topic).toString()).getOrElse("none"))
        .with("slot", phase.question().map(Question::slot).getOrElse(0))
        .with("w", party.epoch().committed())
        .with("waiting", inOrder(requests.waiting().filter(request -> isNew(party, request))))
        .with(
            "queue",
            TlaValue.set(
                requests.queue(),
                e -> struct("request", request(e.request())).with("since", e.since())))
        .with("owed", requests.owed())
        .with("served", party.epoch().served())
        .with("mark", phase.watermark())
        .with("todo", inOrder(todo));
  }

  private TlaValue inOrder(Iterable<Transaction> requests) {
    return TlaValue.sequence(requests, this::request);
  }

  private TlaValue requests(Iterable<Transaction> requests) {
    return TlaValue.set(requests, this::request);
  }

  private TlaValue request(Transaction request) {
    return TlaValue.of(numbers.applyAsInt(request));
  }
}

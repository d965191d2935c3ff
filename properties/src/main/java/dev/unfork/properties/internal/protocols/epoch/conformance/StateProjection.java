package dev.unfork.properties.internal.protocols.epoch.conformance;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Mailbox;
import dev.unfork.impl.epoch.internal.Phase;
import dev.unfork.impl.epoch.internal.Replica;
import dev.unfork.impl.epoch.internal.Requests;
import dev.unfork.impl.epoch.internal.Rule;
import dev.unfork.impl.epoch.internal.Validity;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.protocols.epoch.cluster.RefereedAgreement;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  record Action(String name, Replica before, Replica after, Optional<Transaction> given, Log log) {}

  /** The name of a rule's action, such as OneBind. */
  static String nameOf(Rule rule) {
    return Stream.of(rule.name().split("_"))
        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }

  /** The log after a step. */
  static Log extended(Log log, Replica after) {
    return log.appendAll(
        after
            .events()
            .reverse()
            .filter(Event.Delivered.class::isInstance)
            .map(event -> ((Event.Delivered) event).request()));
  }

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
  private List<TlaValue> read(Action action) {
    Replica before = action.before;
    int epoch = before.epoch().number();
    return switch (action.name) {
      case "Submit" ->
          action
              .given
              .map(request -> item(before.context().self(), requests(List.of(request))))
              .stream()
              .toList();
      case "ZeroBind" -> oldestInitiations(before);
      case "OneBind" -> binders(before, 0, (Message.Bind) action.after.sent().head());
      case "TwoBind" -> binders(before, 1, (Message.Bind) action.after.sent().head());
      case "AmplifyBinding" -> binders(before, 2, (Message.Bind) action.after.sent().head());
      case "Commit", "CatchUp" ->
          binders(
              before,
              2,
              new Message.Bind(
                  epoch,
                  2,
                  before.epoch().committed(),
                  action.log.after(action.log.length() - 1).head()));
      case "AmplifyComplaint", "GoPessimistic" ->
          items(before.mailbox().on(new Mailbox.Complaints(epoch)));
      case "SendWatermark" ->
          before
              .mailbox()
              .on(new Mailbox.Statements(epoch, Question.HIGHEST))
              .filter(
                  letter ->
                      Validity.vouches(
                          (Message.Statement) letter.message(), before.epoch().committed() - 1))
              .map(letter -> item(letter.from(), requests(List.of())))
              .toJavaList();
      case "TakeHelp" -> helper(before, (Message.Statement) action.after.sent().head());
      case "Propose" ->
          statements(RefereedAgreement.proposalIn(action.after.sent().last()).orElseThrow());
      case "Decide" -> statements(((Event.Decided) action.after.events().last()).evidence());
      default -> List.of();
    };
  }

  private List<TlaValue> oldestInitiations(Replica leader) {
    return items(
        leader
            .mailbox()
            .on(new Mailbox.Initiations(leader.epoch().number()))
            .filter(
                letter ->
                    !leader
                        .requests()
                        .delivered()
                        .contains(((Message.Initiate) letter.message()).request()))
            .reverse()
            .distinctBy(Mailbox.Received::from));
  }

  private List<TlaValue> binders(Replica party, int level, Message.Bind like) {
    Message.Bind wanted = new Message.Bind(like.epoch(), level, like.slot(), like.request());
    return items(
        party
            .mailbox()
            .on(new Mailbox.Bindings(like.epoch(), level, like.slot()))
            .filter(letter -> letter.message().equals(wanted)));
  }

  private List<TlaValue> helper(Replica party, Message.Statement signed) {
    Message.Help wanted = new Message.Help(signed.epoch(), signed.claim().requests());
    return items(
        party
            .mailbox()
            .on(new Mailbox.Offers(signed.epoch()))
            .filter(letter -> letter.message().equals(wanted))
            .takeRight(1));
  }

  private List<TlaValue> statements(Evidence evidence) {
    return evidence
        .statements()
        .map(statement -> item(statement.signer(), value(statement)))
        .toJavaList();
  }

  private List<TlaValue> items(io.vavr.collection.List<Mailbox.Received> letters) {
    return letters.map(letter -> item(letter.from(), value(letter.message()))).toJavaList();
  }

  private static TlaValue item(PartyId by, TlaValue value) {
    return TlaValue.struct("by", Terms.of(by)).with("value", value);
  }

  private TlaValue message(Message.OfEpoch message) {
    int slot =
        message instanceof Message.Bind bind
            ? bind.slot()
            : message instanceof Message.Statement statement
                ? statement.claim().question().slot()
                : 0;
    return TlaValue.struct("type", TlaValue.of(Kind.of(message).toString()))
        .with("epoch", TlaValue.of(message.epoch()))
        .with("slot", TlaValue.of(slot))
        .with("value", value(message));
  }

  private TlaValue value(Message.OfEpoch message) {
    if (message instanceof Message.Statement statement) {
      Claim claim = statement.claim();
      if (claim instanceof Claim.Highest highest) {
        return TlaValue.set(List.of(highest.slot()), slot -> TlaValue.of(slot));
      }
      return claim instanceof Claim.Watermark mark
          ? TlaValue.set(List.of(mark.slot()), slot -> TlaValue.of(slot))
          : requests(claim.requests());
    } else if (message instanceof Message.Bind bind) {
      return requests(List.of(bind.request()));
    } else if (message instanceof Message.Initiate initiate) {
      return requests(List.of(initiate.request()));
    }
    return requests(
        message instanceof Message.Help help ? help.requests() : List.<Transaction>of());
  }

  private TlaValue state(Replica party, Log log) {
    Phase phase = party.phase();
    Requests requests = party.requests();
    String doing =
        phase instanceof Phase.Speaking
            ? "speak"
            : phase instanceof Phase.Collecting ? "collect" : "agree";
    return TlaValue.struct("epoch", TlaValue.of(party.epoch().number()))
        .with("phase", TlaValue.of(party.isOptimistic() ? "optimistic" : doing))
        .with(
            "topic",
            TlaValue.of(
                phase.question().map(question -> Kind.of(question).toString()).getOrElse("none")))
        .with("slot", TlaValue.of(phase.question().map(Question::slot).getOrElse(0)))
        .with("log", TlaValue.sequence(log.transactions(), this::request))
        .with("w", TlaValue.of(party.epoch().committed()))
        .with(
            "waiting",
            TlaValue.sequence(
                requests.waiting().filter(request -> !requests.delivered().contains(request)),
                this::request))
        .with(
            "queue",
            TlaValue.set(
                requests.queue(),
                entry ->
                    TlaValue.struct("request", request(entry.request()))
                        .with("since", TlaValue.of(entry.since()))))
        .with("owed", TlaValue.of(requests.owed()))
        .with("served", TlaValue.of(party.epoch().served()))
        .with("mark", TlaValue.of(phase.watermark()))
        .with(
            "todo",
            TlaValue.sequence(
                phase instanceof Phase.Speaking speaking ? speaking.todo() : List.<Transaction>of(),
                this::request));
  }

  private TlaValue requests(Iterable<Transaction> requests) {
    return TlaValue.set(requests, this::request);
  }

  private TlaValue request(Transaction request) {
    return TlaValue.of(numbers.applyAsInt(request));
  }
}

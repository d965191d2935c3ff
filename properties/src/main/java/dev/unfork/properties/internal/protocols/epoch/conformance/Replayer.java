package dev.unfork.properties.internal.protocols.epoch.conformance;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Intake;
import dev.unfork.impl.epoch.internal.Mailbox;
import dev.unfork.impl.epoch.internal.Replica;
import dev.unfork.impl.epoch.internal.Rule;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.protocols.epoch.cluster.Cluster;
import dev.unfork.properties.internal.protocols.epoch.cluster.RefereedAgreement;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Takes Java parties through a TLC behaviour. Before each step the party's mailbox is given just
 * what the step reads, and then the rule of that name must apply, with the same result.
 */
final class Replayer {
  private static final StateProjection PROJECTION =
      new StateProjection(request -> Integer.parseInt(request.payload()));

  private final Cluster cluster;
  private final int length;
  private final Map<PartyId, Replica> parties = new HashMap<>();
  private final Map<PartyId, Log> logs = new HashMap<>();

  Replayer(TlaValue parameters, Optional<Variant> variant) {
    Parameters constants =
        new Parameters(
            parameters.get("parties").asInt(),
            parameters.get("faults").asInt(),
            parameters.get("window").asInt(),
            parameters.get("buffer").asInt(),
            parameters.get("threshold").asInt(),
            1);
    this.cluster = Cluster.of(constants, Scheme.IDEAL, 0, variant);
    this.length = parameters.get("length").asInt();
  }

  /** The first difference, if there is one. */
  Optional<String> replay(List<TlaValue> steps) {
    for (int index = 0; index < steps.size(); index++) {
      TlaValue step = steps.get(index);
      PartyId party = Terms.party(step.get("by"));
      String name = Steps.action(step);
      Replica before =
          supplied(
              parties.computeIfAbsent(party, cluster::startRefereed).with(Mailbox.EMPTY), step);
      Optional<Transaction> given =
          "Submit".equals(name)
              ? Optional.of(requests(step.get("messages").elements().get(0)).head())
              : Optional.empty();
      Option<Replica> after = act(name, before, given);
      if (after.isEmpty()) {
        return Optional.of("at step " + (index + 1) + ", the Java cannot take " + step);
      }
      Log log = StateProjection.extended(logs.getOrDefault(party, Log.empty()), after.get());
      Optional<String> difference =
          Steps.difference(
              index,
              step,
              PROJECTION.shown(new StateProjection.Action(name, before, after.get(), given, log)));
      if (difference.isPresent()) {
        return difference;
      }
      logs.put(party, log);
      parties.put(party, after.get().flushed());
    }
    return steps.size() == length
        ? Optional.empty()
        : Optional.of("the behaviour has " + steps.size() + " of its " + length + " steps");
  }

  private static Option<Replica> act(String name, Replica party, Optional<Transaction> given) {
    return switch (name) {
      case "Submit" -> Option.some(party.take(new Input.Submit<>(given.orElseThrow())));
      case "Acknowledge" ->
          Option.some(party.take(new Input.Announce<>(Message.Signal.ACKNOWLEDGE)));
      case "Complain" -> Option.some(party.take(new Input.Tick<>()));
      default ->
          Names.choose("action", name, List.of(Rule.values()), StateProjection::nameOf)
              .apply(party);
    };
  }

  private Replica supplied(Replica party, TlaValue step) {
    List<TlaValue> read = step.get("messages").elements();
    String name = Steps.action(step);
    int epoch = party.epoch().number();
    if ("Decide".equals(name)) {
      Question question = party.phase().question().getOrElse(Question.HIGHEST);
      Evidence evidence = new Evidence(read.stream().map(item -> statement(party, item)).toList());
      return Intake.accept(
          party,
          party.context().self(),
          new Message.Agree(epoch, question, new RefereedAgreement.Ruling(evidence)));
    }
    Replica supplied = party;
    for (TlaValue item : "Submit".equals(name) ? List.<TlaValue>of() : read) {
      supplied = Intake.accept(supplied, Terms.party(item.get("by")), message(party, step, item));
    }
    return supplied;
  }

  private Message.OfEpoch message(Replica party, TlaValue step, TlaValue item) {
    int epoch = party.epoch().number();
    int committed = party.epoch().committed();
    List<TlaValue> sent = step.get("sent").elements();
    int slot = sent.isEmpty() ? committed : sent.get(0).get("slot").asInt();
    return switch (Steps.action(step)) {
      case "ZeroBind" -> new Message.Initiate(epoch, party.context().self(), requests(item).head());
      case "OneBind" -> new Message.Bind(epoch, 0, slot, requests(item).head());
      case "TwoBind" -> new Message.Bind(epoch, 1, slot, requests(item).head());
      case "AmplifyBinding", "Commit", "CatchUp" ->
          new Message.Bind(epoch, 2, slot, requests(item).head());
      case "SendWatermark" ->
          sign(epoch, Terms.party(item.get("by")), new Claim.Highest(committed - 1));
      case "TakeHelp" -> new Message.Help(epoch, requests(item));
      case "Propose" -> statement(party, item);
      default -> new Message.Complain(epoch);
    };
  }

  // The specification has checked that a strong set exists, and does not show which.
  private Message.Statement statement(Replica party, TlaValue item) {
    int epoch = party.epoch().number();
    Question question = party.phase().question().getOrElse(Question.QUEUE);
    Claim claim = new Claim.Queue(requests(item));
    if (question.topic() == Question.Topic.BINDING) {
      claim = new Claim.Binding(question.slot(), requests(item).headOption());
    } else if (question.topic() == Question.Topic.WATERMARK) {
      int slot = item.get("value").elements().get(0).asInt();
      List<PartyId> vouching = Parties.upTo(cluster.channel().parameters().faults() + 1);
      claim =
          new Claim.Watermark(
              slot,
              new Evidence(
                  vouching.stream().map(by -> sign(epoch, by, new Claim.Highest(slot))).toList()));
    }
    return sign(epoch, Terms.party(item.get("by")), claim);
  }

  private Message.Statement sign(int epoch, PartyId by, Claim claim) {
    return Message.Statement.sign(
        cluster.channel().chain(), epoch, claim, cluster.keys().signer(by));
  }

  private static io.vavr.collection.List<Transaction> requests(TlaValue item) {
    return io.vavr.collection.List.ofAll(item.get("value").elements())
        .map(number -> new Transaction(String.format(Locale.ROOT, "%03d", number.asInt())));
  }
}

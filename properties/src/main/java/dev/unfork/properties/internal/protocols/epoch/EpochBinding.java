package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Intake;
import dev.unfork.impl.epoch.internal.Mailbox;
import dev.unfork.impl.epoch.internal.Replica;
import dev.unfork.impl.epoch.internal.Rule;
import dev.unfork.impl.epoch.internal.Rule.Applied;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.epoch.StateProjection.Action;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.text.CaseUtils;

/**
 * Takes parties through a behaviour, or copies of them through a simulated run, one rule at a time.
 * Before a behaviour's step the party's mailbox is given just what the step reads, and then the
 * rule of that name must apply.
 */
final class EpochBinding extends Binding<Replica> implements Observer<Message, Event> {
  private static final StateProjection NUMBERED =
      new StateProjection(request -> Integer.parseInt(request.payload()));

  private final Cluster cluster;
  private final Map<PartyId, Log> logs = new HashMap<>();
  private final List<Action> actions = new ArrayList<>();

  EpochBinding(Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  protected Replica start(PartyId party) {
    return cluster.start(party);
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    TlaValue step = steps.get(0);
    String name = Steps.action(step);
    Replica party =
        parties.computeIfAbsent(Terms.by(step), cluster::startRefereed).with(Mailbox.EMPTY);
    Option<Transaction> given =
        Option.when("Submit".equals(name), () -> requests(step.getAll("messages").get(0)).head());
    Replica before = given.isDefined() ? party : supplied(party, step);
    Option<Replica> after =
        switch (name) {
          case "Submit" -> given.map(request -> before.take(new Input.Submit<>(request)));
          case "Acknowledge" ->
              Option.some(before.take(new Input.Announce<>(Message.Signal.ACKNOWLEDGE)));
          case "Complain" -> Option.some(before.take(new Input.Tick<>()));
          default ->
              Names.choose("action", name, List.of(Rule.values()), EpochBinding::nameOf)
                  .apply(before);
        };
    after.forEach(next -> parties.put(Terms.by(step), next.flushed()));
    return after.map(next -> NUMBERED.shown(note(name, before, next, given))).toJavaList();
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    Replica before = party(party);
    Replica now = before.take(input);
    if (input instanceof Input.Submit<Message> submit) {
      note("Submit", before, now, Option.some(submit.transaction()));
    } else if (now.requests().owed() < before.requests().owed()) {
      note("Acknowledge", before, now, Option.none());
    } else if (now.epoch().complained() != before.epoch().complained()) {
      note("Complain", before, now, Option.none());
    }
    now = now.flushed();
    for (Option<Applied> due = Rule.applyFirst(now); due.isDefined(); due = Rule.applyFirst(now)) {
      note(nameOf(due.get().rule()), now, due.get().next(), Option.none());
      now = due.get().next().flushed();
    }
    parties.put(party, now);
  }

  @Override
  public TlaValue.Struct run() {
    // Numbers must keep the order of the payloads, so a first pass only gathers those.
    SortedSet<String> payloads = new TreeSet<>();
    actions.forEach(new StateProjection(request -> payloads.add(request.payload()) ? 1 : 0)::shown);
    StateProjection projection =
        new StateProjection(request -> payloads.headSet(request.payload()).size() + 1);
    return Steps.run(actions.stream().map(projection::shown).toList());
  }

  private Action note(String name, Replica before, Replica after, Option<Transaction> given) {
    Log log = logs.getOrDefault(after.context().self(), Log.empty());
    for (Event event : after.events().reverse()) {
      log = event instanceof Event.Delivered delivered ? log.append(delivered.request()) : log;
    }
    logs.put(after.context().self(), log);
    actions.add(new Action(name, before, after, given, log));
    return actions.get(actions.size() - 1);
  }

  /** The name of a rule's action, such as OneBind. */
  private static String nameOf(Rule rule) {
    return CaseUtils.toCamelCase(rule.name(), true, '_');
  }

  private Replica supplied(Replica party, TlaValue step) {
    List<TlaValue> read = step.getAll("messages");
    if ("Decide".equals(Steps.action(step))) {
      Question question = party.phase().question().getOrElse(Question.HIGHEST);
      Evidence evidence = new Evidence(read.stream().map(item -> statement(party, item)).toList());
      Message.Agree ruling =
          new Message.Agree(
              party.epoch().number(), question, new RefereedAgreement.Ruling(evidence));
      return Intake.accept(party, party.context().self(), ruling);
    }
    Replica supplied = party;
    for (TlaValue item : read) {
      supplied = Intake.accept(supplied, Terms.by(item), message(party, step, item));
    }
    return supplied;
  }

  private Message.OfEpoch message(Replica party, TlaValue step, TlaValue item) {
    int epoch = party.epoch().number();
    int committed = party.epoch().committed();
    int slot =
        step.getAll("sent").isEmpty() ? committed : step.getAll("sent").get(0).getInt("slot");
    return switch (Steps.action(step)) {
      case "ZeroBind" -> new Message.Initiate(epoch, party.context().self(), requests(item).head());
      case "OneBind" -> new Message.Bind(epoch, 0, slot, requests(item).head());
      case "TwoBind" -> new Message.Bind(epoch, 1, slot, requests(item).head());
      case "AmplifyBinding", "Commit", "CatchUp" ->
          new Message.Bind(epoch, 2, slot, requests(item).head());
      case "SendWatermark" -> sign(party, Terms.by(item), new Claim.Highest(committed - 1));
      case "TakeHelp" -> new Message.Help(epoch, requests(item));
      case "Propose" -> statement(party, item);
      default -> new Message.Complain(epoch);
    };
  }

  private Message.Statement statement(Replica party, TlaValue item) {
    Question question = party.phase().question().getOrElse(Question.QUEUE);
    Claim claim = new Claim.Queue(requests(item));
    if (question.topic() == Question.Topic.BINDING) {
      claim = new Claim.Binding(question.slot(), requests(item).headOption());
    } else if (question.topic() == Question.Topic.WATERMARK) {
      // The specification has checked that a strong set exists, and does not show which.
      Claim.Highest highest = new Claim.Highest(item.getAll("value").get(0).asInt());
      List<PartyId> vouching = Parties.upTo(cluster.channel().parameters().faults() + 1);
      Evidence strongSet =
          new Evidence(vouching.stream().map(by -> sign(party, by, highest)).toList());
      claim = new Claim.Watermark(highest.slot(), strongSet);
    }
    return sign(party, Terms.by(item), claim);
  }

  private Message.Statement sign(Replica reader, PartyId by, Claim claim) {
    return Message.Statement.sign(
        cluster.channel().chain(), reader.epoch().number(), claim, cluster.keys().signer(by));
  }

  private static io.vavr.collection.List<Transaction> requests(TlaValue item) {
    return io.vavr.collection.List.ofAll(item.getAll("value"))
        .map(number -> new Transaction(Text.format("%03d", number.asInt())));
  }
}

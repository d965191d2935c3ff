package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.gadget.internal.Client;
import dev.unfork.impl.gadget.internal.Freezer;
import dev.unfork.impl.gadget.internal.GenesisTally;
import dev.unfork.impl.gadget.internal.Phase;
import dev.unfork.impl.gadget.internal.Timers;
import dev.unfork.impl.gadget.internal.Validator;
import dev.unfork.impl.inner.Instance;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;

/** One Java validator or client, seen as the specification would see it. */
final class StateProjection {
  private final PartyId id;
  private final List<PartyId> validators;
  private Party<Message, Event> party;
  private List<Message> sent = List.of();

  StateProjection(Cluster cluster, PartyId id) {
    this.id = id;
    this.validators = cluster.setup().validators();
    this.party = cluster.start(id);
  }

  /** The specification's record for a message; 0 stands for no instance or no sender. */
  static TlaValue message(String type, int instance, int by, Log log) {
    return struct("log", Terms.of(log))
        .with("type", type)
        .with("instance", instance)
        .with("by", by);
  }

  /** Nothing for the inner protocol and the broadcast, which the specification assumes. */
  static List<TlaValue> toSpec(Message message) {
    if (message instanceof Message.Witnessed witnessed) {
      return List.of(message("witness", message.instance(), 0, witnessed.witness().log()));
    }
    return message instanceof Message.GenesisVote vote
        ? List.of(message("genesis", vote.instance(), vote.signer().number(), vote.genesis()))
        : List.of();
  }

  /** What the last input made it send. */
  List<Message> sent() {
    return sent;
  }

  /** Gives it an input, and describes that as a step of its own. */
  TlaValue give(Input<Message> input) {
    Step<Message, Event> step = party.step(input);
    party = step.next();
    sent = step.broadcast().toJavaList();
    List<TlaValue> messages =
        input instanceof Input.Receive<Message> receive ? toSpec(receive.message()) : List.of();
    List<TlaValue> shown = sent.stream().flatMap(message -> toSpec(message).stream()).toList();
    return Steps.of(action(input, step.events()), id.number(), messages, shown)
        .with("state", state());
  }

  private static String action(Input<Message> input, Seq<Event> events) {
    if (input instanceof Input.Receive<Message> receive) {
      return receive.message() instanceof Message.Witnessed ? "SeeWitness" : "CountVote";
    } else if (events.exists(Event.Restarted.class::isInstance)) {
      return "Restart";
    } else if (events.exists(Event.Contested.class::isInstance)) {
      return "Contest";
    } else if (events.exists(Event.Confirmed.class::isInstance)) {
      return "Confirm";
    }
    return events.exists(Event.Bookmarked.class::isInstance) ? "Bookmark" : "Wait";
  }

  /** Every field of the spec's {@code state[p]}. */
  private TlaValue state() {
    if (party instanceof Validator validator) {
      return state(validator.instance(), validator.now(), validator.freezer(), Option.none())
          .with("recovering", validator.phase() instanceof Phase.Broadcasting)
          .with("pool", TlaValue.set(validator.pool(), Terms::of));
    }
    Client client = (Client) party;
    return state(client.instance(), client.now(), client.freezer(), client.tally())
        .with("recovering", client.tally().isDefined())
        .with("pool", Terms.set(List.of()));
  }

  private TlaValue.Struct state(
      Instance instance, long now, Freezer freezer, Option<GenesisTally> tally) {
    Function<Timers.Timer, TlaValue> timer =
        t -> struct("log", Terms.of(t.ledger())).with("left", Math.max(0, t.due() - now));
    TlaValue seen =
        struct("trunk", Terms.of(freezer.seen().trunk())).with("forked", freezer.seen().forked());
    Function<PartyId, Seq<Log>> votes =
        v -> tally.toList().flatMap(open -> open.votes().get(v)).flatMap(logs -> logs);
    return struct("seen", seen)
        .with("instance", instance.number())
        .with("ledger", Terms.of(freezer.ledger()))
        .with("timers", TlaValue.set(freezer.timers().queue(), timer))
        .with(
            "votes",
            TlaValue.sequence(validators, v -> TlaValue.sequence(votes.apply(v), Terms::of)))
        .with("candidate", TlaValue.set(tally.flatMap(GenesisTally::candidate), timer))
        .with("contested", tally.exists(GenesisTally::contested));
  }
}

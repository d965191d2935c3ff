package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Phase;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.impl.wrapper.internal.WrapperProcess;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One Java process, seen as the specification would see it. */
final class StateProjection {
  private final PartyId party;
  private final MessageTerms terms;
  private final Set<TlaValue> received = new HashSet<>();
  private final Set<TlaValue> published = new HashSet<>();
  private final List<TlaValue> inbox = new ArrayList<>();
  private final List<Message> sent = new ArrayList<>();
  private List<Execution> executions;
  private WrapperProcess process;

  StateProjection(Cluster cluster, PartyId party, MessageTerms terms, Tiebreak tiebreak) {
    this.party = party;
    this.terms = terms;
    this.process = cluster.start(party, tiebreak);
    this.executions = List.of(cluster.wrapper().first());
  }

  /** Gives the process a message or a transaction. */
  void give(Input<Message> input) {
    process = (WrapperProcess) process.step(input).next();
    if (input instanceof Input.Submit<Message> submit) {
      inbox.addAll(terms.toSpec(new Message.Pending(submit.transaction())));
    } else if (input instanceof Input.Receive<Message> receive) {
      inbox.addAll(terms.toSpec(receive.message()));
      if (receive.message() instanceof Message.Votes votes) {
        inbox.add(terms.toSpec(votes.proposal()));
      }
    }
  }

  /**
   * A timeslot that has been worked out but not yet taken.
   *
   * @param steps the spec's steps for it: Receive, and then one for each rule
   */
  record Preview(List<TlaValue> steps, List<Execution> executions, WrapperProcess last) {}

  Preview preview() {
    List<Execution> started = new ArrayList<>(executions);
    List<TlaValue> steps = new ArrayList<>();
    List<TlaValue> news = inbox.stream().filter(message -> !received.contains(message)).toList();
    WrapperProcess before = process;
    for (WrapperProcess after : process.timeslot()) {
      if (after.execution().number() > started.size()) {
        started.add(after.execution());
      }
      TlaValue.Struct step = steps.isEmpty() ? step("Receive", news) : rule(before, after);
      steps.add(step.with("state", state(after, started)));
      before = after;
    }
    return new Preview(steps, started, before);
  }

  /** Takes the timeslot. */
  void take(Preview preview) {
    preview.steps.forEach(step -> received.addAll(step.getAll("messages")));
    inbox.clear();
    executions = preview.executions;
    Step<Message, Event> step = preview.last.endTimeslot();
    process = (WrapperProcess) step.next();
    sent.addAll(step.broadcast().toJavaList());
    terms.learn(executions, step.broadcast());
    step.broadcast().forEach(message -> published.addAll(terms.toSpec(message)));
  }

  /** A finish vote that is repeated in a later view goes out once, so any earlier one counts. */
  void requireSent(TlaValue step) {
    if (!published.containsAll(step.getAll("messages"))) {
      throw new IllegalArgumentException("the Java did not send all of " + step.get("messages"));
    }
  }

  private TlaValue.Struct rule(WrapperProcess before, WrapperProcess after) {
    Event event = after.events().head();
    if (event instanceof Event.RecoveryBegan) {
      Seq<Message> news = after.outbox().dropRight(before.outbox().size());
      return step("BeginRecovery", news.flatMap(terms::toSpec));
    } else if (event instanceof Event.Proposed proposed) {
      return step("Propose", List.of(terms.toSpec(proposed.proposal())));
    } else if (event instanceof Event.Voted voted) {
      return step("Vote", List.of(terms.vote(party, voted.proposal())));
    } else if (event instanceof Event.FinishVoted voted) {
      return step("SendFinishVote", List.of(terms.finishVote(party, voted.resolution())));
    } else if (event instanceof Event.Finalized) {
      return step("Finalize", List.of());
    } else if (event instanceof Event.StronglyFinalized) {
      return step("StronglyFinalize", List.of());
    } else if (event instanceof Event.ParticipantsFixed) {
      return step("FixParticipants", List.of());
    }
    return step(event instanceof Event.Locked ? "Lock" : "Restart", List.of());
  }

  private TlaValue.Struct step(String action, Iterable<TlaValue> messages) {
    return Steps.of(action, party.number(), messages);
  }

  /** Every field of the spec's {@code state[p]}. */
  private TlaValue state(WrapperProcess at, List<Execution> started) {
    Option<Phase.Recovering> recovery =
        at.phase() instanceof Phase.Recovering phase ? Option.some(phase) : Option.none();
    Option<? extends Iterable<PartyId>> fixed = recovery.flatMap(Phase.Recovering::participants);
    long timer =
        recovery.flatMap(Phase.Recovering::timer).map(expiry -> expiry - at.now()).getOrElse(-1L);
    return struct("executions", TlaValue.sequence(started, StateProjection::execution))
        .with("recovering", recovery.isDefined())
        .with("log", Terms.of(at.log()))
        .with("age", TlaValue.sequence(Vector.rangeClosed(1, at.log().length()), k -> age(at, k)))
        .with("strong", Terms.of(at.logs().strong()))
        .with("offered", TlaValue.set(offered(at), Terms::of))
        .with("clock", recovery.map(r -> at.now() - r.began()).getOrElse(0L))
        .with("participants", Terms.setOf(fixed.toList().flatMap(set -> set)))
        .with("proposed", recovery.map(Phase.Recovering::proposed).getOrElse(0))
        .with("voted", recovery.map(Phase.Recovering::voted).getOrElse(0))
        .with("lock", terms.lock(recovery.flatMap(Phase.Recovering::lock)))
        .with("timer", Math.max(timer, -1));
  }

  private static TlaValue execution(Execution execution) {
    return struct()
        .with("exec", execution.number())
        .with("members", Terms.setOf(execution.committee().members()))
        .with("genesis", Terms.of(execution.genesis()));
  }

  private static TlaValue age(WrapperProcess at, int length) {
    return TlaValue.of(
        IntStream.rangeClosed(1, 2 * at.settings().wrapper().deltaStar())
            .filter(age -> at.logs().finalized().heldSince(at.now() - age).length() >= length)
            .count());
  }

  /** What the scripted replica has asked the referee for, or is about to. */
  private Iterable<Transaction> offered(WrapperProcess at) {
    if (!(at.phase() instanceof Phase.Running running)) {
      return List.of();
    }
    Seq<InnerMessage> payloads = running.replica().tick().broadcast();
    for (Message message : at.outbox().appendAll(sent)) {
      if (message instanceof Message.Inner inner && inner.execution() == at.execution().number()) {
        payloads = payloads.prepend(inner.payload());
      }
    }
    return payloads
        .filter(Scripted.Request.class::isInstance)
        .map(request -> ((Scripted.Request) request).transaction());
  }
}

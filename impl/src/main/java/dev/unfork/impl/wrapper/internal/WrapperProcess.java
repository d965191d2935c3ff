package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Wrapper;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.List;

/**
 * The state of one process. {@link Intake} stores what arrives, and {@link Algorithm} acts on it
 * once in each timeslot.
 *
 * @param now the local clock: the timeslot that the next tick takes
 * @param outbox what goes out with that tick, newest first
 * @param events what the process has done in the current step, newest first
 */
public record WrapperProcess(
    Settings settings,
    long now,
    Phase phase,
    Logs logs,
    Knowledge knowledge,
    List<Message> outbox,
    List<Event> events)
    implements Party<Message, Event> {
  /** Line 14. */
  public static WrapperProcess start(Settings settings) {
    Wrapper wrapper = settings.wrapper();
    Execution first = wrapper.first();
    Mailbox mailbox = Mailbox.empty(first, settings.schedule().leaders(first.committee()));
    return new WrapperProcess(
        settings,
        0,
        new Phase.Running(wrapper.inner().start(first, settings.self())),
        Logs.of(first.genesis()),
        new Knowledge(LinkedHashSet.empty(), mailbox, FutureMessages.EMPTY),
        List.empty(),
        List.empty());
  }

  @Override
  public Step<Message, Event> step(Input<Message> input) {
    if (input instanceof Input.Receive<Message> receive) {
      return Intake.receive(this, receive.from(), receive.message()).holdingOutbox();
    }
    if (input instanceof Input.Submit<Message> submit) {
      return Intake.pool(this, submit.transaction()).holdingOutbox();
    }
    return input instanceof Input.Tick<Message>
        ? timeslot().last().endTimeslot()
        : Step.silent(this);
  }

  /** The states inside the next timeslot: before the wrapper's first rule, and after each rule. */
  public List<WrapperProcess> timeslot() {
    return Algorithm.timeslot(this);
  }

  /** The execution that the process runs or recovers from. */
  public Execution execution() {
    return knowledge.mailbox().execution();
  }

  /** log_i. */
  public Log log() {
    return logs.finalized().log();
  }

  private Step<Message, Event> holdingOutbox() {
    WrapperProcess next =
        new WrapperProcess(settings, now, phase, logs, knowledge, outbox, List.empty());
    return new Step<>(next, List.empty(), events.reverse());
  }

  /** Ends a timeslot in its last state, and puts out all that was done in it. */
  public Step<Message, Event> endTimeslot() {
    WrapperProcess done = Intake.passOnTallies(this);
    WrapperProcess next =
        new WrapperProcess(
            settings, now + 1, phase, logs, done.knowledge, List.empty(), List.empty());
    return new Step<>(next, done.outbox.reverse(), events.reverse());
  }

  Rules rules() {
    return settings.rules();
  }

  Mailbox mailbox() {
    return knowledge.mailbox();
  }

  WrapperProcess with(Phase newPhase) {
    return new WrapperProcess(settings, now, newPhase, logs, knowledge, outbox, events);
  }

  WrapperProcess with(Logs newLogs) {
    return new WrapperProcess(settings, now, phase, newLogs, knowledge, outbox, events);
  }

  WrapperProcess with(Knowledge newKnowledge) {
    return new WrapperProcess(settings, now, phase, logs, newKnowledge, outbox, events);
  }

  WrapperProcess with(Mailbox newMailbox) {
    return with(knowledge.with(newMailbox));
  }

  WrapperProcess withLog(Log log) {
    return with(logs.with(logs.finalized().replace(log, now, 2L * settings.wrapper().deltaStar())));
  }

  WrapperProcess posting(Message message) {
    return new WrapperProcess(
        settings, now, phase, logs, knowledge, outbox.prepend(message), events);
  }

  WrapperProcess reporting(Event event) {
    return new WrapperProcess(settings, now, phase, logs, knowledge, outbox, events.prepend(event));
  }
}

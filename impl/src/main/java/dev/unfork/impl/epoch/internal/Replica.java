package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.internal.Fixpoint;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * One party. Each input is taken in, and then the rules apply until none does (section 4).
 *
 * @param sent what it has sent in the current step, the newest first; {@code events} likewise
 */
public record Replica(
    Context context,
    Requests requests,
    Epoch epoch,
    Phase phase,
    Mailbox mailbox,
    List<Message> sent,
    List<Event> events)
    implements Party<Message, Event> {

  /** A party at the start of epoch 0. */
  public static Replica start(Context context) {
    return new Replica(
        context,
        Requests.NONE,
        Epoch.start(0),
        Phase.OPTIMISTIC,
        Mailbox.EMPTY,
        List.empty(),
        List.empty());
  }

  @Override
  public Step<Message, Event> step(Input<Message> input) {
    Replica party = take(input);
    // No rule applied before this input, so none does if nothing has changed.
    if (party != this) {
      party = Fixpoint.of(party, so -> Rule.applyFirst(so).map(Rule.Applied::next));
    }
    return new Step<>(party.flushed(), Lists.reverse(party.sent), Lists.reverse(party.events));
  }

  /** Takes in an input, and applies no rule but that of the timer. */
  public Replica take(Input<Message> input) {
    if (input instanceof Input.Receive<Message> receive) {
      return receive.message() instanceof Message.OfEpoch message
              && !receive.from().equals(context.self())
          ? Intake.accept(this, receive.from(), message)
          : this;
    } else if (input instanceof Input.Submit<Message> submit) {
      return context.chain().admits().test(submit.transaction())
          ? with(requests.submit(submit.transaction()))
          : this;
    } else if (input instanceof Input.Announce<Message> announce) {
      if (announce.message() == Message.Signal.ACKNOWLEDGE) {
        return with(requests.acknowledge());
      }
      return announce.message() == Message.Signal.TIME_OUT ? Optimistic.complain(this) : this;
    }
    return Optimistic.runTimer(this);
  }

  /** The same with nothing sent or reported yet. */
  public Replica flushed() {
    return sent.isEmpty() && events.isEmpty()
        ? this
        : new Replica(context, requests, epoch, phase, mailbox, List.empty(), List.empty());
  }

  /** Whether it is in Figure 1. */
  public boolean isOptimistic() {
    return phase instanceof Phase.Optimistic;
  }

  /** The same with other messages waiting. */
  public Replica with(Mailbox other) {
    return new Replica(context, requests, epoch, phase, other, sent, events);
  }

  Replica with(Requests other) {
    return other == requests
        ? this
        : new Replica(context, other, epoch, phase, mailbox, sent, events);
  }

  Replica with(Epoch other) {
    return new Replica(context, requests, other, phase, mailbox, sent, events);
  }

  Replica with(Phase other) {
    return new Replica(context, requests, epoch, other, mailbox, sent, events);
  }

  Parameters parameters() {
    return context.parameters();
  }

  Rules rules() {
    return context.rules();
  }

  /** Sends a message that the party need not hear itself. */
  Replica post(Message message) {
    return new Replica(context, requests, epoch, phase, mailbox, sent.prepend(message), events);
  }

  Replica send(Message.OfEpoch message) {
    return Intake.accept(post(message), context.self(), message);
  }

  Replica report(Event event) {
    return new Replica(context, requests, epoch, phase, mailbox, sent, events.prepend(event));
  }

  /** The lines that Figures 1 and 2 share: a-deliver, and increment w. */
  Replica deliver(Transaction request) {
    Mailbox rest = mailbox;
    for (int level = 0; level <= 2; level++) {
      rest = rest.without(new Mailbox.Bindings(epoch.number(), level, epoch.committed()));
    }
    return new Replica(
            context, requests.deliver(request), epoch.commit(), phase, rest, sent, events)
        .report(new Event.Delivered(request));
  }

  /** The request that this many parties have bound to a sequence number, if there is one. */
  Option<Transaction> boundBy(int parties, int level, int slot) {
    List<Mailbox.Received> all = mailbox.on(new Mailbox.Bindings(epoch.number(), level, slot));
    if (all.size() < parties) {
      return Option.none();
    }
    List<Transaction> bound =
        Lists.map(all, received -> ((Message.Bind) received.message()).request());
    return bound.find(request -> Lists.count(bound, request::equals) >= parties);
  }
}

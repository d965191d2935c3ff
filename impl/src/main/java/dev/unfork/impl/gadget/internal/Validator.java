package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.internal.DolevStrong;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.function.Function;

/**
 * Algorithm 2, lines 1-13.
 *
 * @param pool the transactions that it was given, less those of the genesis at each restart
 */
public record Validator(
    Gadget gadget,
    Rules rules,
    Signer self,
    long now,
    Instance instance,
    Freezer freezer,
    Set<Transaction> pool,
    Phase phase,
    EarlyMessages early)
    implements Party<Message, Event> {

  /** INIT in round 0. */
  public static Validator start(Gadget gadget, Rules rules, Signer self) {
    Execution first = gadget.first();
    if (!first.committee().contains(self.id())) {
      throw new IllegalArgumentException(self.id() + " is not a validator of " + first.committee());
    }
    return new Validator(
        gadget,
        rules,
        self,
        0,
        first.instance(),
        Freezer.init(first.genesis()),
        LinkedHashSet.empty(),
        new Phase.Running(gadget.inner().certifier(first, self)),
        EarlyMessages.NONE);
  }

  @Override
  public Step<Message, Event> step(Input<Message> input) {
    if (phase instanceof Phase.Retired) {
      return Step.silent(this);
    }
    if (input instanceof Input.Receive<Message> receive) {
      return isEarly(receive.message())
          ? Step.silent(with(early.with(receive.from(), receive.message())))
          : receive(receive.message());
    }
    if (input instanceof Input.Submit<Message> submit) {
      return Step.silent(submit(submit.transaction()));
    }
    if (input instanceof Input.Announce<Message> announce) {
      return announce.message() instanceof Message.Recover order
          ? recover(order)
          : Step.silent(this);
    }
    return phase instanceof Phase.Broadcasting broadcasting
        ? awaitBookmarks(broadcasting.broadcast())
        : run();
  }

  /** Where clocks differ a little, others begin the recovery first, and also restart first. */
  private boolean isEarly(Message message) {
    return message.instance() > instance.number() && rules.keepsEarly()
        || message.instance() == instance.number()
            && message instanceof Message.Inner
            && phase instanceof Phase.Broadcasting;
  }

  private Validator submit(Transaction transaction) {
    if (pool.contains(transaction) || !instance.chain().admits().test(transaction)) {
      return this;
    }
    Phase next =
        phase instanceof Phase.Running running
            ? new Phase.Running(running.certifier().submit(transaction))
            : phase;
    return with(instance, freezer, pool.add(transaction), next);
  }

  private Step<Message, Event> receive(Message message) {
    if (message instanceof Message.Witnessed witnessed) {
      return seeWitness(witnessed, rules.validatorsGossip());
    }
    if (message.instance() != instance.number()) {
      return Step.silent(this);
    }
    if (message instanceof Message.Inner inner && phase instanceof Phase.Running running) {
      return react(running.certifier().receive(inner.payload()));
    }
    if (message instanceof Message.Relay relay
        && phase instanceof Phase.Broadcasting broadcasting) {
      return relay(broadcasting.broadcast().extract(relay.chain()));
    }
    return Step.silent(this);
  }

  /** Algorithm 1, lines 5-9. */
  private Step<Message, Event> seeWitness(Message.Witnessed message, boolean gossip) {
    Log candidate = message.witness().log();
    Freezer before =
        phase instanceof Phase.Running ? rules.validatorBeforeDelivery(freezer, now) : freezer;
    if (!before.isNews(candidate) || !rules.accepts(gadget, instance, message)) {
      return Step.silent(this);
    }
    Freezer after = before.seeWitness(candidate, now + rules.bookmarkWait(gadget.delta()), rules);
    return new Step<>(
        with(now, after, phase),
        gossip ? List.of(message) : List.empty(),
        growth(before).appendAll(after.eventsOfSeeing(candidate, before, rules)));
  }

  /**
   * A round of Part 1. The inner protocol's own witness counts as a delivery, before the timers.
   */
  private Step<Message, Event> run() {
    Step<Message, Event> ticked = react(((Phase.Running) phase).certifier().tick());
    return then(then(ticked, Validator::produceWitness), Validator::bookmark);
  }

  /** Algorithm 1, line 5. */
  private Step<Message, Event> produceWitness() {
    return ((Phase.Running) phase)
        .certifier()
        .witness()
        .map(witness -> seeWitness(new Message.Witnessed(instance.number(), witness), true))
        .getOrElse(() -> Step.silent(this));
  }

  /** Algorithm 1, lines 10-11. */
  private Step<Message, Event> bookmark() {
    Freezer after = freezer.expire(now, rules);
    return new Step<>(with(now + 1, after, phase), List.empty(), growth(after));
  }

  /** Lines 4-6. */
  private Step<Message, Event> recover(Message.Recover order) {
    if (order.instance() <= instance.number()) {
      return Step.silent(this);
    }
    Instance next = new Instance(instance.chain(), order.instance(), order.committee());
    Validator stopped =
        with(next, rules.keptAtRecover(freezer), pool, new Phase.Retired())
            .with(EarlyMessages.NONE);
    Step<Message, Event> began =
        new Step<>(
            stopped,
            List.empty(),
            List.of(new Event.RecoveryBegan(next.number(), next.committee())));
    return next.committee().contains(self.id())
        ? early.deliverAfter(
            began.then(
                stopped.relay(
                    DolevStrong.begin(
                        next, self, gadget.delta(), rules.broadcast(), freezer.ledger()))))
        : began;
  }

  /** Line 7. */
  private Step<Message, Event> awaitBookmarks(DolevStrong broadcast) {
    if (broadcast.isOver()) {
      List<Bookmark> delivered =
          broadcast.deliver().map(entry -> new Bookmark(entry._1(), entry._2()));
      return then(early.deliverAfter(with(EarlyMessages.NONE).restart(delivered)), Validator::run);
    }
    Freezer after = rules.whileLocked(freezer, now);
    return new Step<>(
        with(now + 1, after, new Phase.Broadcasting(broadcast.tick())),
        List.empty(),
        growth(after));
  }

  /**
   * Lines 8-11. Without a correct majority no bookmark may be vouched for; then it takes its own.
   */
  private Step<Message, Event> restart(List<Bookmark> delivered) {
    Log genesis =
        delivered
            .map(Bookmark::ledger)
            .distinct()
            .filter(ledger -> rules.isVouchedFor(ledger, delivered, instance.committee()))
            .maxBy(Log::length)
            .getOrElse(freezer.ledger());
    Set<Transaction> pending = rules.carriedOver(pool, freezer.ledger(), genesis);
    Certifier certifier =
        pending.foldLeft(gadget.inner().certifier(instance.from(genesis), self), Certifier::submit);
    return new Step<>(
        with(instance, freezer.restart(genesis, rules), pending, new Phase.Running(certifier)),
        List.of(Message.GenesisVote.sign(instance, genesis, self)),
        List.of(new Event.Delivered(delivered), new Event.Restarted(instance.number(), genesis)));
  }

  private Step<Message, Event> react(Reaction<Certifier> reaction) {
    return new Step<>(
        with(now, freezer, new Phase.Running(reaction.next())),
        reaction.broadcast().map(payload -> new Message.Inner(instance.number(), payload)),
        List.empty());
  }

  private Step<Message, Event> relay(DolevStrong.Progress progress) {
    return new Step<>(
        with(now, freezer, new Phase.Broadcasting(progress.next())),
        progress.relay().toList().map(chain -> new Message.Relay(instance.number(), chain)),
        List.empty());
  }

  private static Step<Message, Event> then(
      Step<Message, Event> first, Function<Validator, Step<Message, Event>> rule) {
    return first.then(rule.apply((Validator) first.next()));
  }

  private List<Event> growth(Freezer after) {
    return after.ledger().equals(freezer.ledger())
        ? List.empty()
        : List.of(new Event.Bookmarked(after.ledger()));
  }

  private Validator with(long time, Freezer newFreezer, Phase newPhase) {
    return new Validator(gadget, rules, self, time, instance, newFreezer, pool, newPhase, early);
  }

  private Validator with(
      Instance next, Freezer newFreezer, Set<Transaction> newPool, Phase newPhase) {
    return new Validator(gadget, rules, self, now, next, newFreezer, newPool, newPhase, early);
  }

  private Validator with(EarlyMessages waiting) {
    return new Validator(gadget, rules, self, now, instance, freezer, pool, phase, waiting);
  }
}

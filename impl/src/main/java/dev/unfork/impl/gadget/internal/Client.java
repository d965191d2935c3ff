package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A client of either gadget.
 *
 * @param recovers whether it runs Algorithm 2, and not Algorithm 1 alone
 * @param now the rounds since it woke
 * @param tally present while it recovers, and its ledger is locked
 */
public record Client(
    Gadget gadget,
    Rules rules,
    boolean recovers,
    long now,
    Instance instance,
    Freezer freezer,
    Option<GenesisTally> tally,
    EarlyMessages early)
    implements Party<Message, Event> {

  /** Algorithm 1, lines 1-4. */
  public static Client ofFreezingGadget(Gadget gadget, Rules rules) {
    return start(gadget, rules, false);
  }

  /** Algorithm 2, line 15. */
  public static Client ofRecoveryGadget(Gadget gadget, Rules rules) {
    return start(gadget, rules, true);
  }

  private static Client start(Gadget gadget, Rules rules, boolean recovers) {
    Execution first = gadget.first();
    return new Client(
        gadget,
        rules,
        recovers,
        0,
        first.instance(),
        Freezer.init(first.genesis()),
        Option.none(),
        EarlyMessages.NONE);
  }

  @Override
  public Step<Message, Event> step(Input<Message> input) {
    if (input instanceof Input.Tick<Message>) {
      return tally.isDefined() ? awaitGenesis(tally.get()) : confirm();
    }
    if (input instanceof Input.Announce<Message> announce
        && announce.message() instanceof Message.Recover order) {
      return recover(order);
    }
    if (input instanceof Input.Receive<Message> receive) {
      if (recovers && receive.message().instance() > instance.number() && rules.keepsEarly()) {
        EarlyMessages more = early.with(receive.from(), receive.message());
        return Step.silent(new Client(gadget, rules, true, now, instance, freezer, tally, more));
      }
      if (receive.message() instanceof Message.Witnessed witnessed) {
        return seeWitness(witnessed);
      }
      if (receive.message() instanceof Message.GenesisVote vote) {
        return countVote(vote);
      }
    }
    return Step.silent(this);
  }

  /** Algorithm 1, lines 5-9. */
  private Step<Message, Event> seeWitness(Message.Witnessed message) {
    Log candidate = message.witness().log();
    Freezer before = tally.isDefined() ? freezer : rules.clientBeforeDelivery(freezer, now);
    if (!before.isNews(candidate) || !rules.accepts(gadget, instance, message)) {
      return Step.silent(this);
    }
    long wait = recovers ? rules.confirmWait(gadget.delta()) : rules.freezingWait(gadget.delta());
    Freezer after = before.seeWitness(candidate, now + wait, rules);
    return new Step<>(
        with(now, after, tally),
        rules.clientsGossip() ? List.of(message) : List.empty(),
        growth(freezer, before).appendAll(after.eventsOfSeeing(candidate, before, rules)));
  }

  /** Algorithm 1, lines 10-11. */
  private Step<Message, Event> confirm() {
    Freezer after = freezer.expire(now, rules);
    return new Step<>(with(now + 1, after, tally), List.empty(), growth(freezer, after));
  }

  /** Algorithm 2, lines 17-20. */
  private Step<Message, Event> recover(Message.Recover order) {
    if (!recovers || order.instance() <= instance.number()) {
      return Step.silent(this);
    }
    Instance next = new Instance(instance.chain(), order.instance(), order.committee());
    Freezer kept = rules.keptAtRecover(freezer);
    Client locked =
        new Client(
            gadget,
            rules,
            true,
            now,
            next,
            kept,
            Option.some(GenesisTally.EMPTY),
            EarlyMessages.NONE);
    return early.deliverAfter(
        new Step<>(
            locked,
            List.empty(),
            List.of(new Event.RecoveryBegan(next.number(), next.committee()))));
  }

  /** Algorithm 2, lines 21-23. */
  private Step<Message, Event> countVote(Message.GenesisVote vote) {
    if (!tally.exists(open -> open.isNews(vote, rules)) || !vote.isValidIn(instance)) {
      return Step.silent(this);
    }
    long due = now + rules.genesisWait(gadget.delta());
    GenesisTally counted = tally.get().countVote(vote, instance.committee(), due, rules);
    return Step.silent(with(now, freezer, Option.some(counted)));
  }

  private Step<Message, Event> awaitGenesis(GenesisTally open) {
    Option<Log> genesis = open.due(now);
    if (genesis.exists(log -> !rules.isContested(open.votes(), log, instance.committee()))) {
      return restart(genesis.get());
    }
    Freezer after = rules.whileLocked(freezer, now);
    return new Step<>(
        with(now + 1, after, Option.some(genesis.isDefined() ? open.refused() : open)),
        List.empty(),
        growth(freezer, after).appendAll(genesis.map(Event.Contested::new)));
  }

  /** Algorithm 2, lines 24-27. */
  private Step<Message, Event> restart(Log genesis) {
    Freezer restarted = freezer.restart(genesis, rules);
    Freezer after = restarted.expire(now, rules);
    return new Step<>(
        with(now + 1, after, Option.none()),
        List.empty(),
        growth(restarted, after).prepend(new Event.Restarted(instance.number(), genesis)));
  }

  private static List<Event> growth(Freezer before, Freezer after) {
    return after.ledger().equals(before.ledger())
        ? List.empty()
        : List.of(new Event.Confirmed(after.ledger()));
  }

  private Client with(long time, Freezer newFreezer, Option<GenesisTally> newTally) {
    return new Client(gadget, rules, recovers, time, instance, newFreezer, newTally, early);
  }
}

package dev.unfork.impl.epoch.internal;

import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The rules that need no input, named as the actions of module Epoch. The paper leaves their order
 * open; here the first that applies goes first, on the lowest sequence number.
 */
public enum Rule {
  INITIATE,
  ZERO_BIND,
  ONE_BIND,
  TWO_BIND,
  AMPLIFY_BINDING,
  COMMIT,
  AMPLIFY_COMPLAINT,
  GO_PESSIMISTIC,
  SEND_WATERMARK,
  CATCH_UP,
  DELIVER,
  SEND_BINDING,
  SEND_QUEUE,
  TAKE_HELP,
  NEXT_EPOCH,
  PROPOSE,
  DECIDE;

  private static final List<Rule> FIGURE_1 = List.of(values()).takeUntil(SEND_WATERMARK::equals);
  private static final List<Rule> FIGURE_2 =
      List.of(values()).removeAll(FIGURE_1).prepend(INITIATE);

  // Most inputs come while a party waits for others, when few rules of Figure 2 can apply.
  private static final List<Rule> WHILE_COLLECTING = List.of(INITIATE, CATCH_UP, PROPOSE);
  private static final List<Rule> WHILE_AGREEING = List.of(INITIATE, CATCH_UP, DECIDE);

  /** A rule, and the state that it led to. */
  public record Applied(Rule rule, Replica next) {}

  private interface OfSlot {
    Option<Replica> apply(Replica party, int slot);
  }

  /** The state after this rule, if it applies. */
  public Option<Replica> apply(Replica party) {
    return rulesOf(party).contains(this) ? act(party) : Option.none();
  }

  /** Applies the first rule that does. */
  public static Option<Applied> applyFirst(Replica party) {
    for (List<Rule> rest = rulesOf(party); !rest.isEmpty(); rest = rest.tail()) {
      Option<Replica> next = rest.head().act(party);
      if (next.isDefined()) {
        return Option.some(new Applied(rest.head(), next.get()));
      }
    }
    return Option.none();
  }

  private Option<Replica> act(Replica party) {
    return switch (this) {
      case INITIATE -> Optimistic.initiate(party);
      case ZERO_BIND -> Optimistic.zeroBind(party);
      case ONE_BIND -> inWindow(party, Optimistic::oneBind);
      case TWO_BIND -> inWindow(party, Optimistic::twoBind);
      case AMPLIFY_BINDING -> inWindow(party, Optimistic::amplifyBinding);
      case COMMIT -> Optimistic.commit(party);
      case AMPLIFY_COMPLAINT -> Optimistic.amplifyComplaint(party);
      case GO_PESSIMISTIC -> Optimistic.goPessimistic(party);
      case SEND_WATERMARK -> Pessimistic.sendWatermark(party);
      case CATCH_UP -> Pessimistic.catchUp(party);
      case DELIVER -> Pessimistic.deliver(party);
      case SEND_BINDING -> Pessimistic.sendBinding(party);
      case SEND_QUEUE -> Pessimistic.sendQueue(party);
      case TAKE_HELP -> Pessimistic.takeHelp(party);
      case NEXT_EPOCH -> Pessimistic.nextEpoch(party);
      case PROPOSE -> Agreements.propose(party);
      case DECIDE -> Agreements.decide(party);
    };
  }

  private static List<Rule> rulesOf(Replica party) {
    if (party.phase() instanceof Phase.Agreeing) {
      return WHILE_AGREEING;
    } else if (party.phase() instanceof Phase.Collecting) {
      return WHILE_COLLECTING;
    }
    return party.isOptimistic() ? FIGURE_1 : FIGURE_2;
  }

  private static Option<Replica> inWindow(Replica party, OfSlot rule) {
    for (int ahead = 0; ahead < party.rules().window(party.parameters()); ahead++) {
      Option<Replica> next = rule.apply(party, party.epoch().committed() + ahead);
      if (next.isDefined()) {
        return next;
      }
    }
    return Option.none();
  }
}

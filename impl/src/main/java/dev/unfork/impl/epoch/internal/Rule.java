package dev.unfork.impl.epoch.internal;

import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The rules that need no input, named as the actions of module Epoch. The paper leaves their order
 * open; here the first that applies goes first, on the lowest sequence number.
 */
public enum Rule {
  INITIATE(Optimistic::initiate),
  ZERO_BIND(Optimistic::zeroBind),
  ONE_BIND(party -> inWindow(party, Optimistic::oneBind)),
  TWO_BIND(party -> inWindow(party, Optimistic::twoBind)),
  AMPLIFY_BINDING(party -> inWindow(party, Optimistic::amplifyBinding)),
  COMMIT(Optimistic::commit),
  AMPLIFY_COMPLAINT(Optimistic::amplifyComplaint),
  GO_PESSIMISTIC(Optimistic::goPessimistic),
  SEND_WATERMARK(Pessimistic::sendWatermark),
  CATCH_UP(Pessimistic::catchUp),
  DELIVER(Pessimistic::deliver),
  SEND_BINDING(Pessimistic::sendBinding),
  SEND_QUEUE(Pessimistic::sendQueue),
  TAKE_HELP(Pessimistic::takeHelp),
  NEXT_EPOCH(Pessimistic::nextEpoch),
  PROPOSE(Agreements::propose),
  DECIDE(Agreements::decide);

  private static final List<Rule> FIGURE_1 = List.of(values()).takeUntil(SEND_WATERMARK::equals);
  private static final List<Rule> FIGURE_2 =
      List.of(values()).removeAll(FIGURE_1).prepend(INITIATE);

  // Most inputs come while a party waits for others, when few rules of Figure 2 can apply.
  private static final List<Rule> WHILE_COLLECTING = List.of(INITIATE, CATCH_UP, PROPOSE);
  private static final List<Rule> WHILE_AGREEING = List.of(INITIATE, CATCH_UP, DECIDE);

  /** A rule, and the state that it led to. */
  public record Applied(Rule rule, Replica next) {}

  private interface Guarded {
    Option<Replica> apply(Replica party);
  }

  private interface OfSlot {
    Option<Replica> apply(Replica party, int slot);
  }

  private final Guarded action;

  Rule(Guarded action) {
    this.action = action;
  }

  /** The state after this rule, if it applies. */
  public Option<Replica> apply(Replica party) {
    return rulesOf(party).contains(this) ? action.apply(party) : Option.none();
  }

  /** Applies the first rule that does. */
  public static Option<Applied> applyFirst(Replica party) {
    for (List<Rule> rest = rulesOf(party); !rest.isEmpty(); rest = rest.tail()) {
      Option<Replica> next = rest.head().action.apply(party);
      if (next.isDefined()) {
        return Option.some(new Applied(rest.head(), next.get()));
      }
    }
    return Option.none();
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

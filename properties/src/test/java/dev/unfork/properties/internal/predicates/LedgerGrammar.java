package dev.unfork.properties.internal.predicates;

import java.util.List;

/** The lines of a ledger trace. */
final class LedgerGrammar extends Grammar {
  LedgerGrammar(Dice dice) {
    super(
        varied(header("ledger", dice.among(1, 2, 3, 3), dice.among(0, 0, 1)), dice)
            .withIf(!dice.oneIn(10), "deadline", new Value.Span(dice.among(1, 2, 6))));
  }

  @Override
  protected List<String> kinds() {
    return List.of("finalized", "finalized", "finalized", "submitted");
  }

  @Override
  protected void step(String kind, Dice dice) {
    oneOrAll(
        parties(),
        dice,
        (party, own) ->
            add(
                kind,
                party,
                "submitted".equals(kind)
                    ? ofTransaction(transaction(own))
                    : ofLog(changed(logOf(party, kind), own))));
  }
}

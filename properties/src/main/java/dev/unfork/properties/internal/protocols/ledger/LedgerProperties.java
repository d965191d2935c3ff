package dev.unfork.properties.internal.protocols.ledger;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.cluster.PartialSynchrony;
import java.util.List;

/** What any ledger promises. */
enum LedgerProperties implements Property {
  Safety("the logs of correct nodes never conflict"),
  LogsGrow("a log only grows"),
  NoDuplicates("nothing is in a log twice"),
  Liveness(
      "once the network has settled, what a correct node was given is finalized by all within the deadline");

  /** All of them, in the order of the docs. */
  static final List<Property> ALL = List.of(values());

  private final Statement statement;

  LedgerProperties(String claim) {
    this.statement = new Statement("Any ledger", claim, PartialSynchrony.ASSUMPTION);
  }

  @Override
  public Statement statement() {
    return statement;
  }
}

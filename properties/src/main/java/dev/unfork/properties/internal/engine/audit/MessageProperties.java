package dev.unfork.properties.internal.engine.audit;

import dev.unfork.properties.internal.engine.catalog.Property;

/**
 * What every protocol asks of the reference's messages, whoever is faulty and whatever the delays.
 */
public enum MessageProperties implements Property {
  NodeSurvives("no message of a faulty node makes a correct one exit"),
  Authenticity("no correct party vouches for a statement that its correct signer did not make"),
  Justification(
      "each certificate that a correct party sends is a quorum for its value, and each of its votes has its grounds"),
  NoEquivocation("no correct party contradicts itself");

  private final Statement statement;

  MessageProperties(String claim) {
    this.statement = new Statement("Any protocol", claim, "any conditions");
  }

  @Override
  public Statement statement() {
    return statement;
  }
}

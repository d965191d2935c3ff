package dev.unfork.properties.internal.protocols.median;

import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;

/** The properties of the median rule. All hold with high probability only. */
enum MedianProperties implements Property {
  Safety("Section 1", "of any two servers' committed commands, one's are a prefix of the other's"),
  Monotonicity("Definition 1.5", "no server retracts a committed command"),
  Integrity(
      "Definition 1.3, section 4",
      "a client's commands are executed once each and in turn, and are its own, or null if it sent two"),
  Availability(
      "Definitions 1.4 and 1.5",
      "from the third calm window in a row, half of the servers are useful in each round",
      MedianProperties.CALM),
  StrongSafety(
      "Definitions 1.4 and 1.5",
      "from the fourth, all useful servers have committed the same",
      MedianProperties.CALM),
  Liveness(
      "Definitions 1.4 and 1.5",
      "a correct client's command is committed by all useful servers after three whole windows of availability",
      MedianProperties.CALM),
  Certifiable(
      "Theorem 6",
      "a client can prove each acknowledged command, at any later time, to any server that is not behind"),
  NoForgery(
      "Section 5", "no certificate passes for a command that is not committed at its position"),
  SmallServers(
      "Section 5",
      "for m commands a server keeps at most ⌊log₂ m⌋ + 1 roots, and twice as many hashes for each client");

  /** All of them, in the order of the docs. */
  static final List<Property> ALL = List.of(values());

  private static final String CALM = "at most a tenth blocked, and no lingering";

  private final Statement statement;

  MedianProperties(String source, String claim) {
    this(source, claim, "any 1-late adversary");
  }

  MedianProperties(String source, String claim, String assumption) {
    this.statement = new Statement(source, claim, assumption);
  }

  @Override
  public Statement statement() {
    return statement;
  }
}

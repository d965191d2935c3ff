package dev.unfork.properties.internal.protocols.median.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.PropertyCatalogue;
import java.util.List;

/** The properties of the median rule. All hold with high probability only. */
public final class MedianProperties {
  private static final PropertyCatalogue CATALOGUE = new PropertyCatalogue();
  private static final String ANY = "any 1-late adversary";
  private static final String CALM = "at most a tenth blocked, and no lingering";

  public static final Property SAFETY =
      CATALOGUE.add(
          "Safety",
          "Section 1",
          "of any two servers' committed commands, one's are a prefix of the other's",
          ANY);
  public static final Property MONOTONICITY =
      CATALOGUE.add(
          "Monotonicity", "Definition 1.5", "no server retracts a committed command", ANY);
  public static final Property INTEGRITY =
      CATALOGUE.add(
          "Integrity",
          "Definition 1.3, section 4",
          "a client's commands are executed once each and in turn, and are its own, or null if it sent two",
          ANY);
  public static final Property AVAILABILITY =
      CATALOGUE.add(
          "Availability",
          "Definitions 1.4 and 1.5",
          "from the third calm window in a row, half of the servers are useful in each round",
          CALM);
  public static final Property STRONG_SAFETY =
      CATALOGUE.add(
          "StrongSafety",
          "Definitions 1.4 and 1.5",
          "from the fourth, all useful servers have committed the same",
          CALM);
  public static final Property LIVENESS =
      CATALOGUE.add(
          "Liveness",
          "Definitions 1.4 and 1.5",
          "a correct client's command is committed by all useful servers after three whole windows of availability",
          CALM);
  public static final Property CERTIFIABLE =
      CATALOGUE.add(
          "Certifiable",
          "Theorem 6",
          "a client can prove each acknowledged command, at any later time, to any server that is not behind",
          ANY);
  public static final Property NO_FORGERY =
      CATALOGUE.add(
          "NoForgery",
          "Section 5",
          "no certificate passes for a command that is not committed at its position",
          ANY);
  public static final Property SMALL_SERVERS =
      CATALOGUE.add(
          "SmallServers",
          "Section 5",
          "for m commands a server keeps at most ⌊log₂ m⌋ + 1 roots, and twice as many hashes for each client",
          ANY);

  /** All of them, in the order of the docs. */
  public static final List<Property> ALL = CATALOGUE.all();

  private MedianProperties() {}
}

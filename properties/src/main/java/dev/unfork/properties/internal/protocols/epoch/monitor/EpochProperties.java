package dev.unfork.properties.internal.protocols.epoch.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.PropertyCatalogue;
import java.util.List;

/** The atomic broadcast's properties. */
public final class EpochProperties {
  private static final PropertyCatalogue CATALOGUE = new PropertyCatalogue();
  private static final String GUARANTEE = "at most t faulty";

  public static final Property TOTAL_ORDER =
      CATALOGUE.add(
          "TotalOrder", "Definition 1", "of any two logs, one is a prefix of the other", GUARANTEE);
  public static final Property AGREEMENT =
      CATALOGUE.add(
          "Agreement",
          "Definition 1",
          "once settled, all have delivered what anyone has",
          GUARANTEE);
  public static final Property INTEGRITY =
      CATALOGUE.add(
          "Integrity",
          "Definition 1",
          "nobody delivers a request twice or, if nobody is faulty, one that nobody was given",
          GUARANTEE);
  public static final Property VALIDITY =
      CATALOGUE.add(
          "Validity",
          "Definition 1",
          "once settled, at most t parties have a request that nobody has delivered",
          GUARANTEE);
  public static final Property FAIRNESS =
      CATALOGUE.add(
          "Fairness",
          "Theorem 9",
          "of t + 1 parties' oldest requests, one is delivered before more than Δ others",
          GUARANTEE);
  public static final Property EFFICIENCY =
      CATALOGUE.add(
          "Efficiency",
          "Definition 1",
          "in an epoch a party sends at most w + BufSize initiations, 3(w + WinSize) bindings and 2 WinSize + 5 other messages",
          GUARANTEE);
  public static final Property AWAITS_ACKNOWLEDGMENT =
      CATALOGUE.add(
          "AwaitsAcknowledgment",
          "Section 2.3",
          "nobody delivers before its last delivery is acknowledged",
          GUARANTEE);
  public static final Property UNIQUE_BINDING =
      CATALOGUE.add(
          "UniqueBinding",
          "Lemma 1",
          "in an epoch, all 2-bind a sequence number to the same request",
          GUARANTEE);
  public static final Property WATERMARK_REACHED =
      CATALOGUE.add(
          "WatermarkReached",
          "Lemma 5 (i)",
          "if ŝ is not negative, someone has committed it optimistically",
          GUARANTEE);
  public static final Property WATERMARK_COVERS =
      CATALOGUE.add(
          "WatermarkCovers",
          "Lemma 5 (ii)",
          "nobody commits optimistically past ŝ + 2 WinSize",
          GUARANTEE);
  public static final Property SAME_LOG_ON_ENTRY =
      CATALOGUE.add("SameLogOnEntry", "Lemma 7", "all enter an epoch with the same log", GUARANTEE);
  public static final Property EPOCH_DELIVERS =
      CATALOGUE.add(
          "EpochDelivers", "Lemma 7", "nobody leaves an epoch without a delivery in it", GUARANTEE);
  public static final Property NO_DEADLOCK =
      CATALOGUE.add(
          "NoDeadlock",
          "Theorem 8",
          "once settled, all are in the optimistic phase of one epoch",
          GUARANTEE);
  public static final Property STABILITY =
      CATALOGUE.add(
          "Stability",
          "Section 6",
          "nobody complains in an epoch with a correct leader",
          GUARANTEE + ", and a timely run");

  /** All of them, in the order of the docs. */
  public static final List<Property> ALL = CATALOGUE.all();

  /** Those that are judged only where a run has settled. */
  public static final List<Property> ONCE_SETTLED = List.of(AGREEMENT, VALIDITY, NO_DEADLOCK);

  private EpochProperties() {}
}

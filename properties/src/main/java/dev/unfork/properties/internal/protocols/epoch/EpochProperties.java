package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.epoch.internal.Validity;
import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;

/** The atomic broadcast's properties. */
enum EpochProperties implements Property {
  TotalOrder("Definition 1", "of any two logs, one is a prefix of the other"),
  Agreement("Definition 1", "once settled, all have delivered what anyone has"),
  Integrity(
      "Definition 1",
      "nobody delivers a request twice or, if nobody is faulty, one that nobody was given"),
  Validity(
      "Definition 1", "once settled, at most t parties have a request that nobody has delivered"),
  Fairness(
      "Theorem 9", "of t + 1 parties' oldest requests, one is delivered before more than Δ others"),
  Efficiency(
      "Definition 1",
      "in an epoch a party sends at most w + BufSize initiations, 3(w + WinSize) bindings and 2 WinSize + 5 other messages"),
  AwaitsAcknowledgment("Section 2.3", "nobody delivers before its last delivery is acknowledged"),
  UniqueBinding("Lemma 1", "in an epoch, all 2-bind a sequence number to the same request"),
  WatermarkReached("Lemma 5 (i)", "if ŝ is not negative, someone has committed it optimistically"),
  WatermarkCovers("Lemma 5 (ii)", "nobody commits optimistically past ŝ + 2 WinSize"),
  SameLogOnEntry("Lemma 7", "all enter an epoch with the same log"),
  EpochDelivers("Lemma 7", "nobody leaves an epoch without a delivery in it"),
  NoDeadlock("Theorem 8", "once settled, all are in the optimistic phase of one epoch"),
  Stability(
      "Section 6",
      "nobody complains in an epoch with a correct leader",
      "at most t faulty, and a timely run"),
  SameDecision("Definition 2", "in each agreement, all decide the same value"),
  ValidDecision("Definition 2", "each value that is decided passes the validity predicate");

  /** All of them, in the order of the docs. */
  static final List<Property> ALL = List.of(values());

  /** Those that are judged only where a run has settled. */
  static final List<Property> ONCE_SETTLED = List.of(Agreement, Validity, NoDeadlock);

  private final Statement statement;

  EpochProperties(String source, String claim) {
    this(source, claim, "at most t faulty");
  }

  EpochProperties(String source, String claim, String assumption) {
    this.statement = new Statement(source, claim, assumption);
  }

  @Override
  public Statement statement() {
    return statement;
  }
}

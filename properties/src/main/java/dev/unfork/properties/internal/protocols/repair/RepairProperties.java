package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;

/** The properties of branch repair and of fault detection. */
enum RepairProperties implements Property {
  Safety(
      "Definition 1",
      "of any two committed logs, one is a prefix of the other",
      RepairProperties.ORDINARY),
  Liveness(
      "Definition 1",
      "once settled, all have committed every transaction",
      RepairProperties.ORDINARY),
  StrongSafety(
      "Lemma 1",
      "strongly committed logs never conflict, and nobody rolls its own back",
      "at most f* faulty"),
  OneEndorsement("Section 3.1", "nobody endorses two blocks at one height"),
  OneOrder("Section 3.2", "all rank branches by one total order"),
  Convergence("Lemma 1 (1)", "once settled, all are on one branch", RepairProperties.ALIVE),
  ForkExpels(
      "Lemma 1 (2)",
      "once settled, all have expelled the same replicas, and after a fork at least f + 1",
      RepairProperties.ALIVE),
  StrongLiveness(
      "Definition 7",
      "once settled, all have strongly committed every transaction",
      RepairProperties.ALIVE),
  TwoEliminations(
      "Table 2", "no branch has more than two blocks that declare faults", "less than 2n/3 faulty"),
  RetrievalRounds("Lemma 2", "L blocks are retrieved in at most ⌈log₂(L/b + 1)⌉ rounds"),
  Completeness("Definition 9", "once settled after a fork, each has proofs against at least f + 1"),
  Soundness("Definition 9", "nobody convicts or expels a correct replica, whatever it is shown");

  /** All of them, in the order of the docs. */
  static final List<Property> ALL = List.of(values());

  /** Those that are judged only where a run has settled. */
  static final List<Property> ONCE_SETTLED =
      List.of(Liveness, Convergence, ForkExpels, StrongLiveness, Completeness);

  private static final String ORDINARY = "at most f faulty";
  private static final String ALIVE = "at most f* and less than 2n/3 faulty, alive but corrupt";

  private final Statement statement;

  RepairProperties(String source, String claim) {
    this(source, claim, "at most n − 2 faulty");
  }

  RepairProperties(String source, String claim, String assumption) {
    this.statement = new Statement(source, claim, assumption);
  }

  @Override
  public Statement statement() {
    return statement;
  }
}

package dev.unfork.properties.internal.protocols.repair.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.PropertyCatalogue;
import java.util.List;

/** The properties of branch repair and of fault detection. */
public final class RepairProperties {
  private static final PropertyCatalogue CATALOGUE = new PropertyCatalogue();
  private static final String ORDINARY = "at most f faulty";
  private static final String ALIVE = "at most f* and less than 2n/3 faulty, alive but corrupt";
  private static final String DETECTION = "at most n − 2 faulty";

  public static final Property SAFETY =
      CATALOGUE.add(
          "Safety",
          "Definition 1",
          "of any two committed logs, one is a prefix of the other",
          ORDINARY);
  public static final Property LIVENESS =
      CATALOGUE.add(
          "Liveness",
          "Definition 1",
          "once settled, all have committed every transaction",
          ORDINARY);
  public static final Property STRONG_SAFETY =
      CATALOGUE.add(
          "StrongSafety",
          "Lemma 1",
          "strongly committed logs never conflict, and nobody rolls its own back",
          "at most f* faulty");
  public static final Property ONE_ENDORSEMENT =
      CATALOGUE.add(
          "OneEndorsement", "Section 3.1", "nobody endorses two blocks at one height", DETECTION);
  public static final Property ONE_ORDER =
      CATALOGUE.add("OneOrder", "Section 3.2", "all rank branches by one total order", DETECTION);
  public static final Property CONVERGENCE =
      CATALOGUE.add("Convergence", "Lemma 1 (1)", "once settled, all are on one branch", ALIVE);
  public static final Property FORK_EXPELS =
      CATALOGUE.add(
          "ForkExpels",
          "Lemma 1 (2)",
          "once settled, all have expelled the same replicas, and after a fork at least f + 1",
          ALIVE);
  public static final Property STRONG_LIVENESS =
      CATALOGUE.add(
          "StrongLiveness",
          "Definition 7",
          "once settled, all have strongly committed every transaction",
          ALIVE);
  public static final Property TWO_ELIMINATIONS =
      CATALOGUE.add(
          "TwoEliminations",
          "Table 2",
          "no branch has more than two blocks that declare faults",
          "less than 2n/3 faulty");
  public static final Property RETRIEVAL_ROUNDS =
      CATALOGUE.add(
          "RetrievalRounds",
          "Lemma 2",
          "L blocks are retrieved in at most ⌈log₂(L/b + 1)⌉ rounds",
          DETECTION);
  public static final Property COMPLETENESS =
      CATALOGUE.add(
          "Completeness",
          "Definition 9",
          "once settled after a fork, each has proofs against at least f + 1",
          DETECTION);
  public static final Property SOUNDNESS =
      CATALOGUE.add(
          "Soundness",
          "Definition 9",
          "nobody convicts or expels a correct replica, whatever it is shown",
          DETECTION);

  /** All of them, in the order of the docs. */
  public static final List<Property> ALL = CATALOGUE.all();

  /** Those that are judged only where a run has settled. */
  public static final List<Property> ONCE_SETTLED =
      List.of(LIVENESS, CONVERGENCE, FORK_EXPELS, STRONG_LIVENESS, COMPLETENESS);

  private RepairProperties() {}
}

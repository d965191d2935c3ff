package dev.unfork.properties.internal.protocols.wrapper.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.PropertyCatalogue;
import java.util.List;

/** The wrapper's properties, with those that it asks of the inner protocol. */
public final class WrapperProperties {
  private static final PropertyCatalogue CATALOGUE = new PropertyCatalogue();
  private static final String GUARANTEE = "the guarantee";

  public static final Property RECOVERY_STARTS_TOGETHER =
      CATALOGUE.add(
          "RecoveryStartsTogether",
          "Lemma 7.1 (i)",
          "all correct processes begin a recovery within Δ* of the first",
          GUARANTEE);
  public static final Property UNIQUE_FINISH =
      CATALOGUE.add(
          "UniqueFinish",
          "Lemma 7.1 (ii)",
          "at most one resolution of a recovery can get a finish-QC",
          GUARANTEE);
  public static final Property RECOVERY_DEADLINE =
      CATALOGUE.add(
          "RecoveryDeadline",
          "Lemma 7.1 (iii)",
          "all restart within (2 + 8v)Δ*, where v is the first view with a correct leader",
          GUARANTEE);
  public static final Property RESTART_TOGETHER =
      CATALOGUE.add(
          "RestartTogether",
          "Lemma 7.1 (iv)",
          "all restart within Δ* of the first, with the same members and genesis",
          GUARANTEE);
  public static final Property ONLY_GUILTY_REMOVED =
      CATALOGUE.add("OnlyGuiltyRemoved", "Section 4", "no correct process is removed", GUARANTEE);
  public static final Property ENOUGH_REMOVED =
      CATALOGUE.add(
          "EnoughRemoved",
          "Lemma 7.5",
          "each recovery removes at least ρ_C of the stake",
          GUARANTEE);
  public static final Property LOG_MATCHES_FINALITY =
      CATALOGUE.add(
          "LogMatchesFinality",
          "Lemma 7.2",
          "after every timeslot a process's log is F of the messages that it has",
          GUARANTEE + ", or faulty stake below ρ_C");
  public static final Property ROLLBACK_BOUNDED =
      CATALOGUE.add(
          "RollbackBounded",
          "Lemma 7.3",
          "what has been in a log for twice that process's bound is never lost",
          GUARANTEE + ", with delays within that process's bound");
  public static final Property STRONG_FINALITY_KEPT =
      CATALOGUE.add(
          "StrongFinalityKept",
          "Lemma 7.3",
          "what is strongly finalized is never lost",
          GUARANTEE + ", with delays within that process's bound");
  public static final Property GENESIS_EXTENDS =
      CATALOGUE.add(
          "GenesisExtends", "Lemma 7.3", "each genesis extends the one before", GUARANTEE);
  public static final Property VIOLATIONS_BOUNDED =
      CATALOGUE.add(
          "ViolationsBounded",
          "Lemma 7.5",
          "with faulty stake below g1(r) there are at most r consistency violations",
          GUARANTEE);
  public static final Property LIVENESS =
      CATALOGUE.add(
          "Liveness",
          "Lemma 7.5",
          "after the last recovery, every pending or rolled-back transaction is finalized in time",
          GUARANTEE + ", with faulty stake below g2(r) after r violations; or below ρ_L with none");
  public static final Property CONSISTENT_BELOW_BOUND =
      CATALOGUE.add(
          "ConsistentBelowBound",
          "Theorem 6.1",
          "whatever the delays, logs agree and only grow, and no recovery begins",
          "faulty stake below ρ_C");
  public static final Property INNER_AGREEMENT =
      CATALOGUE.add(
          "InnerAgreement",
          "Section 2",
          "no two commits of one height differ",
          "faulty stake below ρ_C of that execution's");
  public static final Property FORK_CONVICTS =
      CATALOGUE.add(
          "ForkConvicts",
          "Section 2",
          "two conflicting commits prove at least ρ_C of the stake guilty",
          "any conditions");
  public static final Property NO_FALSE_ACCUSATION =
      CATALOGUE.add(
          "NoFalseAccusation",
          "Section 2",
          "no correct process is ever proven guilty",
          "any conditions");

  /** All of them, in the order of the docs. */
  public static final List<Property> ALL = CATALOGUE.all();

  private WrapperProperties() {}
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;

/** The wrapper's properties, with those that it asks of the inner protocol. */
public enum WrapperProperties implements Property {
  RecoveryStartsTogether(
      "Lemma 7.1 (i)", "all correct processes begin a recovery within Δ* of the first"),
  UniqueFinish("Lemma 7.1 (ii)", "at most one resolution of a recovery can get a finish-QC"),
  RecoveryDeadline(
      "Lemma 7.1 (iii)",
      "all restart within (2 + 8v)Δ*, where v is the first view with a correct leader"),
  RestartTogether(
      "Lemma 7.1 (iv)", "all restart within Δ* of the first, with the same members and genesis"),
  OnlyGuiltyRemoved("Section 4", "no correct process is removed"),
  EnoughRemoved("Lemma 7.5", "each recovery removes at least ρ_C of the stake"),
  LogMatchesFinality(
      "Lemma 7.2",
      "after every timeslot a process's log is F of the messages that it has",
      "the guarantee, or faulty stake below ρ_C"),
  RollbackBounded(
      "Lemma 7.3",
      "what has been in a log for twice that process's bound is never lost",
      "the guarantee, with delays within that process's bound"),
  StrongFinalityKept(
      "Lemma 7.3",
      "what is strongly finalized is never lost",
      "the guarantee, with delays within that process's bound"),
  GenesisExtends("Lemma 7.3", "each genesis extends the one before"),
  ViolationsBounded(
      "Lemma 7.5", "with faulty stake below g1(r) there are at most r consistency violations"),
  Liveness(
      "Lemma 7.5",
      "after the last recovery, every pending or rolled-back transaction is finalized in time",
      "the guarantee, with faulty stake below g2(r) after r violations; or below ρ_L with none"),
  ConsistentBelowBound(
      "Theorem 6.1",
      "whatever the delays, logs agree and only grow, and no recovery begins",
      "faulty stake below ρ_C"),
  InnerAgreement(
      "Section 2",
      "in an execution with few enough faulty, no two commits of one height differ",
      "faulty stake below ρ_C of that execution's"),
  ForkConvicts(
      "Section 2",
      "two conflicting commits prove at least ρ_C of the stake guilty",
      "any conditions"),
  NoFalseAccusation("Section 2", "no correct process is ever proven guilty", "any conditions");

  /** All of them, in the order of the docs. */
  public static final List<Property> ALL = List.of(values());

  private final Statement statement;

  WrapperProperties(String source, String claim) {
    this(source, claim, "the guarantee");
  }

  WrapperProperties(String source, String claim, String assumption) {
    this.statement = new Statement(source, claim, assumption);
  }

  @Override
  public Statement statement() {
    return statement;
  }
}

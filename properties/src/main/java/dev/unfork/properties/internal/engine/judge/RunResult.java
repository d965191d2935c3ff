package dev.unfork.properties.internal.engine.judge;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The judgement on one run.
 *
 * @param outsideGuarantee why the protocol promises nothing for this run, if so
 * @param reached the coverage goals that the run got to
 */
public record RunResult(
    List<Finding> findings, Optional<String> outsideGuarantee, Set<String> reached) {
  /** The findings with this status. */
  public List<Finding> with(Finding.Status status) {
    return findings.stream().filter(f -> f.status() == status).toList();
  }

  /** The broken promises. */
  public List<Finding> violations() {
    return with(Finding.Status.VIOLATED);
  }

  /** The first of them. */
  public Optional<Finding> firstViolation() {
    return violations().stream().findFirst();
  }

  /** The violation of this property, if there is one. */
  public Optional<Finding> violationOf(Property property) {
    return violations().stream().filter(f -> f.property().equals(property)).findFirst();
  }

  /** A run outside the guarantee says nothing about the protocol, so it never holds. */
  public Verdict verdict() {
    if (!violations().isEmpty()) {
      return Verdict.VIOLATED;
    }
    boolean undecided = !with(Finding.Status.UNDECIDED).isEmpty();
    return undecided || outsideGuarantee.isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
  }
}

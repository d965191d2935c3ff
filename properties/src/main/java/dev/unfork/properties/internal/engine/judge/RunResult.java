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
  /** The broken promises. */
  public List<Finding> violations() {
    return findings.stream().filter(f -> f.status() == Finding.Status.VIOLATED).toList();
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
    boolean undecided = findings.stream().anyMatch(f -> f.status() == Finding.Status.UNDECIDED);
    return undecided || outsideGuarantee.isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
  }
}

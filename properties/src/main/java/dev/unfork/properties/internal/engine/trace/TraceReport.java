package dev.unfork.properties.internal.engine.trace;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The judgement on a trace.
 *
 * @param events how many there are, apart from those of the faulty
 * @param incomplete why not all of the run was seen, if so
 * @param waived the properties for which the header admits that events are lacking
 * @param main those for which the protocol is there; none if no correct party did anything
 * @param notes what was skipped or borne
 */
public record TraceReport(
    String protocol,
    long events,
    RunResult result,
    Optional<String> incomplete,
    Set<Property> waived,
    List<Property> main,
    List<String> notes) {
  /** Whether a main property holds on at least one case. */
  public boolean hasEvidence() {
    return result.with(Finding.Status.HOLDS).stream()
        .anyMatch(finding -> finding.cases() > 0 && main.contains(finding.property()));
  }

  /** Whether the finding keeps the trace from holding without being a violation. */
  public boolean blocks(Finding finding) {
    return finding.status() == Finding.Status.UNDECIDED
        && !(finding.lacking().isPresent() && waived.contains(finding.property()));
  }

  /**
   * It holds only if it is whole, within the guarantee, with evidence, and leaves undecided only
   * what it has waived.
   */
  public Verdict verdict() {
    if (!result.violations().isEmpty()) {
      return Verdict.VIOLATED;
    }
    boolean doubtful =
        incomplete.isPresent()
            || !hasEvidence()
            || result.outsideGuarantee().isPresent()
            || result.findings().stream().anyMatch(this::blocks);
    return doubtful ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
  }
}

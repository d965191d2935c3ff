package dev.unfork.properties.internal.engine.trace;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import java.util.Optional;
import java.util.Set;

/**
 * The judgement on a trace.
 *
 * @param events how many there are, apart from those of the header's faulty
 * @param incomplete why not all of the run was seen, if so
 * @param waived the properties for which the header admits that events are lacking
 */
public record TraceReport(
    String protocol,
    long events,
    RunResult result,
    Optional<String> incomplete,
    Set<Property> waived) {
  /** Whether the finding keeps the trace from holding without being a violation. */
  public boolean blocks(Finding finding) {
    return finding.status() == Finding.Status.UNDECIDED
        && !(finding.lacking().isPresent() && waived.contains(finding.property()));
  }

  /**
   * It holds only if it is whole, within the guarantee, and leaves undecided only what it has
   * waived.
   */
  public Verdict verdict() {
    if (!result.violations().isEmpty()) {
      return Verdict.VIOLATED;
    }
    boolean doubtful =
        incomplete.isPresent()
            || result.outsideGuarantee().isPresent()
            || result.findings().stream().anyMatch(this::blocks);
    return doubtful ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
  }
}

package dev.unfork.properties;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.attack.Replay;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import dev.unfork.properties.internal.engine.trace.TraceWording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The engine's results as {@link Judgement}s. */
final class Judgements {
  private Judgements() {}

  static Judgement of(TraceReport report) {
    return of(report.verdict(), report.result().findings(), TraceWording.lines(report));
  }

  /** That of a failure, with its story. */
  static Judgement of(Replay replay, long seed) {
    Story story = replay.story();
    List<String> lines = new ArrayList<>(List.of("Shrunk from the run with seed " + seed + "."));
    lines.addAll(story.setting());
    story
        .steps()
        .forEach(
            step ->
                lines.add(Text.format("  t=%-4s %-4s %s", step.time(), step.actor(), step.text())));
    lines.addAll(story.summary());
    for (Finding finding : story.result().violations()) {
      lines.add("VIOLATED " + finding.property().name() + ": " + finding.breach().orElse("") + ".");
    }
    replay.doubt().ifPresent(why -> lines.add("INCONCLUSIVE: " + why + "."));
    List<Finding> all =
        Stream.concat(story.result().findings().stream(), replay.run().lacking().stream()).toList();
    return of(replay.verdict(), all, lines);
  }

  /** That of a campaign with no failure, and perhaps a reason why it does not hold. */
  static Judgement of(ProgramCampaign.Result result, Optional<String> trouble) {
    List<String> lines = new ArrayList<>(List.of(result.runs() + " random runs."));
    result.reach().forEach((goal, count) -> lines.add("  " + count + " got to " + goal));
    result
        .seen()
        .forEach(
            (kind, count) ->
                lines.add(
                    Text.format("  %s: %s sent, %s altered", kind, count, result.mutated(kind))));
    List<Finding> findings = new ArrayList<>();
    for (Map.Entry<Property, Integer> held : result.held().entrySet()) {
      Finding.Status status = held.getValue() > 0 ? Finding.Status.HOLDS : Finding.Status.UNDECIDED;
      findings.add(Finding.unbroken(held.getKey(), status, Optional.empty()));
    }
    lines.add(trouble.map(why -> "INCONCLUSIVE: " + why + ".").orElse("HOLDS in these runs."));
    return of(trouble.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE, findings, lines);
  }

  static Judgement of(Verdict verdict, List<Finding> findings, List<String> lines) {
    Map<String, String> statuses = new LinkedHashMap<>();
    findings.forEach(
        finding -> statuses.put(finding.property().name(), finding.status().toString()));
    return new Judgement(
        verdict.toString(), Collections.unmodifiableMap(statuses), String.join("\n", lines));
  }
}

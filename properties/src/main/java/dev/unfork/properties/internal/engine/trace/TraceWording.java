package dev.unfork.properties.internal.engine.trace;

import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.judge.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The judgement on a trace, for a person. */
public final class TraceWording {
  private static final int QUOTED_CHARS = 140;

  private TraceWording() {}

  /** A line for each property, what shows each breach, and the verdict. */
  public static List<String> lines(TraceReport report) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                Text.format("A trace of %s with %,d events.", report.protocol(), report.events())));
    List<Finding> findings = report.result().findings();
    int width =
        findings.stream().mapToInt(finding -> finding.property().name().length()).max().orElse(1);
    for (Finding finding : findings) {
      String status =
          finding.status() == Finding.Status.VIOLATED ? "VIOLATED" : finding.status().toString();
      lines.add(
          Text.format(
              "  %-" + width + "s  %s%s",
              finding.property().name(),
              status,
              reason(report, finding).map(why -> ": " + why).orElse("")));
    }
    for (Finding finding : findings) {
      if (finding.breach().isPresent()) {
        lines.add("");
        lines.add(
            (finding.status() == Finding.Status.VIOLATED
                    ? "VIOLATED "
                    : "Broken, but not promised: ")
                + finding.property().name()
                + ": "
                + finding.breach().get()
                + ".");
        finding
            .shownBy()
            .forEach(
                place ->
                    lines.add(
                        "  "
                            + place
                            + (place.json().isMissingNode()
                                ? ""
                                : "  " + Text.cut(place.json().toString(), QUOTED_CHARS))));
      }
    }
    lines.add("");
    lines.add(conclusion(report));
    return lines;
  }

  /** A line of a trace, without its time and its party. */
  static String event(String event, Entry entry) {
    return Text.cut(
        entry
            .json()
            .propertyStream()
            .filter(field -> !List.of("time", "event", "party").contains(field.getKey()))
            .map(field -> " " + field.getKey() + "=" + field.getValue())
            .collect(Collectors.joining("", event, "")),
        QUOTED_CHARS);
  }

  /** Why a property is undecided or not promised. */
  public static Optional<String> reason(TraceReport report, Finding finding) {
    if (finding.status() == Finding.Status.NOT_PROMISED) {
      return Optional.of("it needs " + finding.property().assumption());
    }
    if (finding.status() != Finding.Status.UNDECIDED) {
      return Optional.empty();
    }
    return finding
        .lacking()
        .map(what -> "the trace lacks " + what + (report.blocks(finding) ? "" : " (waived)"))
        .or(
            () ->
                Optional.of(
                    report.incomplete().isPresent()
                        ? "the trace is incomplete"
                        : "the trace ends before a deadline"));
  }

  /** The verdict in one sentence, with what to do about an inconclusive one. */
  public static String conclusion(TraceReport report) {
    List<Finding> findings = report.result().findings();
    if (report.verdict() == Verdict.VIOLATED) {
      return "VIOLATED: "
          + names(report.result().violations(), "")
          + "."
          + report.incomplete().map(why -> " Also, " + why + ".").orElse("");
    }
    if (report.verdict() == Verdict.HOLDS) {
      return Text.format(
          "HOLDS in this trace: %s of %s properties, and none is violated.",
          findings.stream().filter(f -> f.status() == Finding.Status.HOLDS).count(),
          findings.size());
    }
    List<Finding> lacking =
        findings.stream().filter(f -> report.blocks(f) && f.lacking().isPresent()).toList();
    return "INCONCLUSIVE: "
        + report
            .incomplete()
            .or(
                () ->
                    report
                        .result()
                        .outsideGuarantee()
                        .map(why -> "the trace is outside the guarantee, since " + why))
            .orElse(
                lacking.isEmpty()
                    ? "a deadline lies past the end of the trace; let the run settle before it ends"
                    : "log what is lacking, or accept that with \"waive\": ["
                        + names(lacking, "\"")
                        + "] in the header")
        + ".";
  }

  private static String names(List<Finding> findings, String quote) {
    return findings.stream()
        .map(finding -> quote + finding.property().name() + quote)
        .collect(Collectors.joining(", "));
  }
}

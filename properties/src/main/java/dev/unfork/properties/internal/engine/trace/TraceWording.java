package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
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
    List<String> lines = new ArrayList<>();
    lines.add(Text.format("A trace of %s with %,d events.", report.protocol(), report.events()));
    List<Finding> findings = report.result().findings();
    int width =
        findings.stream().mapToInt(finding -> finding.property().name().length()).max().orElse(1);
    for (Finding finding : findings) {
      String status =
          finding.status() == Finding.Status.VIOLATED ? "VIOLATED" : finding.status().toString();
      String reason = reason(report, finding).map(why -> ": " + why).orElse(cases(finding));
      lines.add(Text.format("  %-" + width + "s  %s%s", finding.property().name(), status, reason));
    }
    for (Finding finding : findings) {
      if (finding.breach().isPresent()) {
        lines.add("");
        String lead =
            finding.status() == Finding.Status.VIOLATED ? "VIOLATED" : "Broken, but not promised:";
        lines.add(
            Text.format("%s %s: %s.", lead, finding.property().name(), finding.breach().get()));
        for (Place place : finding.shownBy()) {
          lines.add("  " + citation(place));
        }
      }
    }
    if (!report.notes().isEmpty()) {
      lines.add("");
    }
    report.notes().forEach(note -> lines.add("Note: " + note + "."));
    lines.add("");
    lines.add(conclusion(report));
    return lines;
  }

  /** A place, with the start of what stands there. */
  public static String citation(Place place) {
    return place
        + (place.json().isMissingNode()
            ? ""
            : "  " + Text.cut(place.json().toString(), QUOTED_CHARS));
  }

  /** A line of a trace, without its time and its party. */
  public static String event(String event, JsonNode line) {
    StringBuilder text = new StringBuilder(event);
    ObjectNode rest = line.deepCopy();
    rest.remove(List.of("time", "event", "party"));
    rest.forEachEntry((name, value) -> text.append(" " + name + "=" + value));
    return Text.cut(text.toString(), QUOTED_CHARS);
  }

  /** Why a property is undecided or not promised. */
  public static Optional<String> reason(TraceReport report, Finding finding) {
    if (finding.status() == Finding.Status.NOT_PROMISED) {
      return Optional.of("it needs " + finding.property().assumption());
    }
    if (finding.status() != Finding.Status.UNDECIDED) {
      return Optional.empty();
    }
    if (finding.lacking().isPresent()) {
      String waived = report.blocks(finding) ? "" : " (waived)";
      return Optional.of("the trace lacks " + finding.lacking().get() + waived);
    }
    return Optional.of(
        report.incomplete().isPresent()
            ? "the trace is incomplete"
            : "the trace ends before a deadline");
  }

  /** The verdict in one sentence, with what to do about an inconclusive one. */
  public static String conclusion(TraceReport report) {
    RunResult result = report.result();
    return switch (report.verdict()) {
      case VIOLATED ->
          Text.format(
              "VIOLATED: %s.%s",
              names(result.violations(), ""),
              report.incomplete().map(why -> " Also, " + why + ".").orElse(""));
      case HOLDS ->
          Text.format(
              "HOLDS in this trace: %s of %s properties, and none is violated.",
              result.with(Finding.Status.HOLDS).size(), result.findings().size());
      case INCONCLUSIVE ->
          "INCONCLUSIVE: " + report.incomplete().orElseGet(() -> doubt(report)) + ".";
    };
  }

  private static String cases(Finding finding) {
    long count = finding.cases();
    return count == 0
        ? finding.status() == Finding.Status.HOLDS ? " (no case came up)" : ""
        : Text.format(" (%,d case%s)", count, count == 1 ? "" : "s");
  }

  /** Why a trace that is whole does not hold. */
  private static String doubt(TraceReport report) {
    RunResult result = report.result();
    if (result.outsideGuarantee().isPresent()) {
      return "the trace is outside the guarantee, since " + result.outsideGuarantee().get();
    }
    List<Finding> lacking =
        result.findings().stream()
            .filter(f -> report.blocks(f) && f.lacking().isPresent())
            .toList();
    if (result.findings().stream().noneMatch(report::blocks)) {
      return report.main().isEmpty()
          ? "no correct party did anything"
          : "none of the main properties was both promised and tried on a case: "
              + report.main().stream().map(Property::name).collect(Collectors.joining(", "));
    }
    return lacking.isEmpty()
        ? "a deadline lies past the end of the trace; let the run settle before it ends"
        : Text.format(
            "log what is lacking, or accept that with \"waive\": [%s] in the header",
            names(lacking, "\""));
  }

  private static String names(List<Finding> findings, String quote) {
    return findings.stream()
        .map(finding -> quote + finding.property().name() + quote)
        .collect(Collectors.joining(", "));
  }
}

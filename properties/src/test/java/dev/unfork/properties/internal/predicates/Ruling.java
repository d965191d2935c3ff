package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.where;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the judge said of some files: its findings by property and its verdict, or why it refused
 * them.
 */
record Ruling(Map<String, Finding> findings, Optional<Verdict> verdict, String refusal) {
  private static final List<TraceFormat<?>> FORMATS = Protocols.traceFormats();

  static Ruling on(Trace trace) {
    return on(List.of(trace.text(Spelling.PLAIN)));
  }

  static Ruling on(List<String> files) {
    Map<String, InputStream> sources = new LinkedHashMap<>();
    files.forEach(
        text ->
            sources.put(
                "file" + sources.size(),
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))));
    try {
      TraceReport report = TraceJudge.judge(FORMATS, sources);
      Map<String, Finding> findings = new LinkedHashMap<>();
      report
          .result()
          .findings()
          .forEach(finding -> findings.put(finding.property().name(), finding));
      return new Ruling(findings, Optional.of(report.verdict()), "");
    } catch (BadInput refused) {
      return new Ruling(Map.of(), Optional.empty(), refused.getMessage());
    }
  }

  boolean isRefused() {
    return verdict.isEmpty();
  }

  Finding.Status status(String property) {
    return findings.get(property).status();
  }

  List<String> violated() {
    return where(
        List.copyOf(findings.keySet()), property -> status(property) == Finding.Status.VIOLATED);
  }

  boolean isBroken(String property) {
    return findings.get(property).breach().isPresent();
  }

  /** A finding, without the names, times and places that a law may change. */
  String gist(String property) {
    return status(property) + (isBroken(property) ? ", broken" : "");
  }

  String describe(String property) {
    return status(property) + findings.get(property).breach().map(" (%s)"::formatted).orElse("");
  }
}

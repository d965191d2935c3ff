package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import dev.unfork.properties.internal.engine.trace.TraceWording;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code unfork judge}. */
@Command(
    name = "judge",
    description = "Give a verdict on a trace from any implementation.",
    footer = {
      Main.EXAMPLES,
      "  unfork judge t.jsonl --report t.html",
      "  unfork judge node-a.jsonl node-b.jsonl.gz",
      Main.STATUS
    })
final class JudgeCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "TRACE",
      description = "One file, one for each party, or a folder; - is standard input. Gzip is read.")
  private List<Path> files = new ArrayList<>();

  @Mixin private ReportOption page = new ReportOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    page.check(files);
    if (files.contains(Path.of("-"))) {
      page.caveat("Give it the same trace on standard input.");
    }
    Sketch sketch = page.isWanted() ? Sketch.start() : Sketch.none();
    TraceReport report = TraceJudge.judge(Protocols.traceFormats(), files, sketch);
    output.lines(TraceWording.lines(report));
    ObjectNode json = output.put("protocol", report.protocol()).put("events", report.events());
    ArrayNode properties = json.putArray("properties");
    for (Finding finding : report.result().findings()) {
      ObjectNode entry = Stories.add(properties, finding).put("cases", finding.cases());
      TraceWording.reason(report, finding).ifPresent(reason -> entry.put("reason", reason));
      if (finding.breach().isPresent()) {
        ArrayNode lines = entry.putArray("lines");
        for (Place place : finding.shownBy()) {
          lines.addObject().put("file", place.source()).put("line", place.line());
        }
      }
    }
    report.result().outsideGuarantee().ifPresent(reason -> json.put("outsideGuarantee", reason));
    report.incomplete().ifPresent(reason -> json.put("incomplete", reason));
    if (!report.notes().isEmpty()) {
      output.put("notes", report.notes());
    }
    page.write(output, () -> page(report, sketch));
    return output.finish(
        report.verdict(), report.result().firstViolation().map(f -> f.property().name()));
  }

  private static Report page(TraceReport report, Sketch sketch) {
    List<String> lines = TraceWording.lines(report);
    List<String> breaches = lines.stream().filter(line -> line.startsWith("VIOLATED ")).toList();
    List<String> conclusion =
        breaches.isEmpty() ? List.of(TraceWording.conclusion(report)) : breaches;
    String title = "A trace of " + report.protocol();
    Report page = new Report(title, lines.subList(0, 1), report.verdict(), conclusion);
    report.result().findings().forEach(f -> page.add(f, TraceWording.reason(report, f)));
    report
        .incomplete()
        .filter(why -> !breaches.isEmpty())
        .ifPresent(why -> page.summarise("Also, " + why + "."));
    lines.stream()
        .filter(line -> line.startsWith("Broken, ") || line.startsWith("Note: "))
        .forEach(page::summarise);
    return page.show(sketch, "t");
  }
}

package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Row;
import dev.unfork.properties.internal.engine.verify.Verification;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;

/** Runs a profile and prints its table. */
final class EvidenceTable {
  private EvidenceTable() {}

  static int run(
      List<Protocol<?>> protocols,
      CheckOptions options,
      boolean tlcOnly,
      Output output,
      ReportOption page,
      Optional<Path> junit) {
    Profile profile = options.profile();
    Tlc tlc = options.tlc(profile);
    output.put("profile", profile.toString());
    ArrayNode reports = output.json().putArray("protocols");

    List<Verification<?>> verifications = new ArrayList<>();
    protocols.forEach(each -> verifications.add(new Verification<>(each, profile, tlc, tlcOnly)));
    List<Verification.Report> all;
    String names = String.join(" ", protocols.stream().map(Protocol::id).toList());
    try (Progress progress = new Progress(output.errors(), names)) {
      int threads = Runtime.getRuntime().availableProcessors();
      all = Verification.run(verifications, threads, progress::start, progress::step);
    }
    all.forEach(report -> print(report, profile, output, reports.addObject()));
    List<Row> rows = all.stream().flatMap(report -> report.rows().stream()).toList();
    Verdict verdict =
        all.stream().map(Verification.Report::verdict).reduce(Verdict.HOLDS, Verdict::and);
    String conclusion =
        switch (verdict) {
          case HOLDS ->
              "HOLDS, at these sizes: all " + rows.size() + " checks gave their expected result.";
          case VIOLATED -> "VIOLATED: see above.";
          case INCONCLUSIVE -> "INCONCLUSIVE: see above.";
        };
    output.line(conclusion);
    junit.ifPresent(file -> AtomicFile.write(file, EvidenceFiles.junit(all)));
    String heading = conclusion.replace("above", "below");
    page.write(output, () -> EvidenceFiles.page(all, profile, verdict, heading));
    return output.finish(
        verdict, rows.stream().flatMap(row -> row.property().stream()).findFirst());
  }

  private static void print(
      Verification.Report report, Profile profile, Output output, ObjectNode json) {
    Table table = new Table().row("evidence", "check", "result", "extent");
    for (Row row : report.rows()) {
      table.row(row.kind().toString(), row.name(), row.result(), row.extent());
    }
    output.line(report.protocol() + ", " + profile + " profile");
    output.table(table);
    output.line("");

    json.put("protocol", report.protocol()).put("verdict", report.verdict().toString());
    ArrayNode checks = json.putArray("checks");
    for (Row row : report.rows()) {
      ObjectNode check = checks.addObject().put("kind", row.kind().toString());
      check.put("name", row.name()).put("result", row.result().toLowerCase(Locale.ROOT));
      new TreeMap<>(row.counts()).forEach(check::put);
      row.property().ifPresent(property -> check.put("property", property));
      if (row.verdict() != Verdict.HOLDS) {
        check.put("note", row.note());
        output.line(row.name() + ": " + row.note());
        Stories.print(output, check, "counterexample", row.counterexample(), false);
        output.line("");
      }
    }
    report.skippedModels().forEach(json.putArray("skippedModels")::add);
    report.skippedVariants().forEach(json.putArray("skippedVariants")::add);
    if (!report.skippedModels().isEmpty() || !report.skippedVariants().isEmpty()) {
      output.say(
          "Left out: %s models and %s variants. `unfork list %s` names them and their profiles.",
          report.skippedModels().size(), report.skippedVariants().size(), report.protocol());
    }
  }
}

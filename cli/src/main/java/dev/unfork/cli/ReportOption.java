package dev.unfork.cli;

import dev.unfork.properties.internal.scenario.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Option;

/** {@code --report}. */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write one HTML page that shows it.")
  private @Nullable Path file;

  boolean isWanted() {
    return file != null;
  }

  /**
   * Refuses, before the work begins, a place that cannot be written or that would lose one of these
   * files.
   */
  void check(List<Path> others) {
    Optional.ofNullable(file).ifPresent(target -> AtomicFile.check(target, others));
  }

  void write(Output output, Supplier<Report> report) {
    Path target = file;
    if (target != null) {
      AtomicFile.write(target, report.get().html());
      output.json().put("report", target.toString());
      output.line("The report is in " + target + ".");
    }
  }
}

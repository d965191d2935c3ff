package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    Path target = file;
    if (target != null) {
      AtomicFile.check(target, others);
      // With `--report *.jsonl`, the first trace would be lost.
      if (Files.isRegularFile(target)
          && target.toFile().length() > 0
          && !target.toString().matches("(?is).*\\.html?")) {
        throw new BadInput(target + " exists and is no .html file; give --report another name");
      }
    }
  }

  void write(Output output, Supplier<Report> report) {
    Path target = file;
    if (target != null) {
      AtomicFile.write(target, report.get().html());
      output.put("report", target.toString());
      output.line("The report is in " + target + ".");
    }
  }
}

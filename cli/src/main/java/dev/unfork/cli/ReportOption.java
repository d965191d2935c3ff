package dev.unfork.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code --report}. */
final class ReportOption {
  private static final int SOURCE_CHARS = 300;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write one HTML page that shows it.")
  private @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  private String seed = "none is needed";
  private String caveat = "";
  private boolean isWritten;

  /** Says what else it takes to make the page again. */
  void caveat(String sentence) {
    caveat = sentence;
  }

  /** A page from an earlier command, which a reader might take for this one's. */
  Optional<Path> stale() {
    return Optional.ofNullable(file)
        .filter(it -> !isWritten && isHtml(it) && Files.isRegularFile(it));
  }

  private static boolean isHtml(Path file) {
    return file.toString().matches("(?is).*\\.html?");
  }

  /** Says from which seed the runs are drawn. */
  void seeded(long first) {
    seed = Long.toString(first);
  }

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
      if (Files.isRegularFile(target) && target.toFile().length() > 0 && !isHtml(target)) {
        throw new BadInput(target + " exists and is no .html file; give --report another name");
      }
    }
  }

  void write(Output output, Supplier<Report> report) {
    Path target = file;
    if (target != null) {
      Report page = withOrigin(report.get());
      Optional.ofNullable(output.json().get("replay"))
          .map(JsonNode::asText)
          .ifPresent(page::replay);
      AtomicFile.write(target, page.html());
      isWritten = true;
      output.put("report", target.toString());
      output.line("The report is in " + target + ".");
    }
  }

  private Report withOrigin(Report report) {
    ParseResult given = command.commandLine().getParseResult();
    List<String> sources = new ArrayList<>();
    given
        .matchedPositionalsSet()
        .forEach(positional -> sources.addAll(positional.originalStringValues()));
    String line =
        given.originalArgs().stream()
            .map(FailureFile::word)
            .collect(Collectors.joining(" ", FailureFile.launcher() + " ", ""));
    return report.origin(
        sources.isEmpty() ? "all protocols" : Text.cut(String.join(" ", sources), SOURCE_CHARS),
        seed,
        new Main.Version().getVersion()[0],
        line,
        caveat);
  }
}

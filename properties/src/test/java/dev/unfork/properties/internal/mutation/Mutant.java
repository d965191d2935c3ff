package dev.unfork.properties.internal.mutation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A line of PIT's CSV. */
record Mutant(String className, String mutator, String status) {
  static final String HEADING =
      "| part | mutants | killed | of those by a time-out | score | without the null returns |\n| --- | --- | --- | --- | --- | --- |";

  static List<Mutant> read(Path reports) throws IOException {
    return Files.readAllLines(reports.resolve("mutations.csv")).stream()
        .map(line -> line.split(","))
        .map(fields -> new Mutant(fields[1], fields[2], fields[5]))
        .toList();
  }

  /** The percentage that were killed. */
  static double score(List<Mutant> mutants) {
    return 100.0 * mutants.stream().filter(Mutant::isKilled).count() / mutants.size();
  }

  /** Their row under {@link #HEADING}. */
  static String row(String name, List<Mutant> mutants) {
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d | %d | %.1f%% | %.1f%% |",
        name,
        mutants.size(),
        mutants.stream().filter(Mutant::isKilled).count(),
        mutants.stream().filter(Mutant::ranOut).count(),
        score(mutants),
        score(mutants.stream().filter(mutant -> !mutant.mutator.contains("NullReturn")).toList()));
  }

  private boolean ranOut() {
    return "TIMED_OUT".equals(status) || "MEMORY_ERROR".equals(status);
  }

  // PIT itself would also count a mutant whose JVM failed for any other reason.
  private boolean isKilled() {
    return "KILLED".equals(status) || ranOut();
  }
}

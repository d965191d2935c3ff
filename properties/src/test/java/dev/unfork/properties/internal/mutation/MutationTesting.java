package dev.unfork.properties.internal.mutation;

import dev.unfork.properties.internal.engine.catalog.Names;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pitest.mutationtest.commandline.MutationCoverageReport;

/** Runs PIT on the reference, and prints the table of docs/performance.md. */
public final class MutationTesting {
  private static final int TARGET = 90;

  private MutationTesting() {}

  /**
   * The arguments are "all" or some parts with commas between, the reference's sources, its build
   * folder, and the folder for the reports. The status is 1 if a part is below the target.
   */
  public static void main(String[] args) throws IOException {
    List<Part> parts =
        "all".equals(args[0])
            ? Part.ALL
            : Stream.of(args[0].split(","))
                .map(name -> Names.choose("part", name, Part.ALL, Part::name))
                .toList();
    Part.requireAllCovered(Path.of(args[1]));
    Path reports = Path.of(args[3]).toAbsolutePath();
    Behaviours.store(reports.resolve("behaviours"));
    mutate(
        parts.stream().flatMap(Part::globs).collect(Collectors.joining(",")),
        Path.of(args[1]),
        Path.of(args[2]).toAbsolutePath().normalize(),
        reports);
    List<Mutant> mutants =
        Files.readAllLines(reports.resolve("mutations.csv")).stream().map(Mutant::parse).toList();
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    out.println(
        "| part | mutants | killed | of those by a time-out | score | without the null returns |\n| --- | --- | --- | --- | --- | --- |");
    boolean met = true;
    for (Part part : parts) {
      List<Mutant> own =
          mutants.stream()
              .filter(mutant -> part.packages().contains(Part.packageOf(mutant.className)))
              .toList();
      out.printf(
          Locale.ROOT,
          "| `%s` | %d | %d | %d | %.1f%% | %.1f%% |%n",
          part.name(),
          own.size(),
          own.stream().filter(Mutant::isKilled).count(),
          own.stream().filter(Mutant::ranOut).count(),
          score(own),
          score(own.stream().filter(mutant -> !mutant.mutator.contains("NullReturn")).toList()));
      met &= score(own) >= TARGET;
    }
    out.println("The survivors are shown in " + reports.resolve("index.html"));
    System.exit(met ? 0 : 1);
  }

  /** A line of PIT's CSV. */
  private record Mutant(String className, String mutator, String status) {
    static Mutant parse(String line) {
      String[] fields = line.split(",");
      return new Mutant(fields[1], fields[2], fields[5]);
    }

    boolean ranOut() {
      return "TIMED_OUT".equals(status) || "MEMORY_ERROR".equals(status);
    }

    // PIT itself would also count a mutant whose JVM failed for any other reason.
    boolean isKilled() {
      return "KILLED".equals(status) || ranOut();
    }
  }

  private static double score(List<Mutant> mutants) {
    return 100.0 * mutants.stream().filter(Mutant::isKilled).count() / mutants.size();
  }

  static void mutate(String classes, Path sources, Path build, Path reports) throws IOException {
    Files.deleteIfExists(reports.resolve("mutations.csv"));
    Map<String, String> options = new LinkedHashMap<>();
    options.put("targetClasses", classes);
    options.put("targetTests", Checks.class.getName());
    options.put("sourceDirs", sources.toString());
    options.put("mutableCodePaths", build.resolve("classes").toString());
    options.put("includeLaunchClasspath", "false");
    options.put(
        "classPath",
        Stream.concat(
                Stream.of(
                    build.resolve("classes").toString(), build.resolve("test-classes").toString()),
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .filter(entry -> !entry.contains("unfork-impl")))
            .collect(Collectors.joining(",")));
    options.put(
        "jvmArgs",
        String.join(
            ",",
            "-Xmx2g",
            "-Xmn128m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-D" + Checks.BEHAVIOURS + "=" + reports.resolve("behaviours"),
            "-Djqwik.database=",
            "-Djqwik.reporting.onlyfailures=true"));
    options.put("threads", Integer.toString(Runtime.getRuntime().availableProcessors()));
    // A time-out counts as a kill, so a JVM that is merely cold must not get one.
    options.put("timeoutFactor", "3");
    options.put("timeoutConst", "4000");
    options.put("outputFormats", "CSV,HTML,XML");
    options.put("reportDir", reports.toString());
    MutationCoverageReport.main(
        options.entrySet().stream()
            .flatMap(option -> Stream.of("--" + option.getKey(), option.getValue()))
            .toArray(String[]::new));
  }
}

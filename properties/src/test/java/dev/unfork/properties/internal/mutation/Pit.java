package dev.unfork.properties.internal.mutation;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pitest.mutationtest.commandline.MutationCoverageReport;

/**
 * PIT, with its default mutators.
 *
 * @param sources of the reference
 * @param build its build folder
 */
record Pit(Path sources, Path build, Path reports) {
  private static final int TARGET = 90;

  static Pit of(String sources, String build, String reports) {
    return new Pit(
        Path.of(sources),
        Path.of(build).toAbsolutePath().normalize(),
        Path.of(reports).toAbsolutePath());
  }

  /** Mutates some parts, and tries the checks of one class on them. */
  List<Mutant> mutate(List<Part> parts, Class<?> checks, String property, int threads)
      throws IOException {
    Files.deleteIfExists(reports.resolve("mutations.csv"));
    Map<String, String> options = new LinkedHashMap<>();
    options.put(
        "targetClasses", parts.stream().flatMap(Part::globs).collect(Collectors.joining(",")));
    options.put("targetTests", checks.getName());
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
            "-Xmx1500m",
            "-Xmn128m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-D" + property,
            "-Djqwik.database=",
            "-Djqwik.reporting.onlyfailures=true"));
    options.put("threads", Integer.toString(threads));
    // A time-out counts as a kill, so a JVM that is merely cold must not get one.
    options.put("timeoutFactor", "3");
    options.put("timeoutConst", "4000");
    options.put("outputFormats", "CSV,HTML,XML");
    options.put("reportDir", reports.toString());
    MutationCoverageReport.main(
        options.entrySet().stream()
            .flatMap(option -> Stream.of("--" + option.getKey(), option.getValue()))
            .toArray(String[]::new));
    return Mutant.read(reports);
  }

  /** Prints the table, and says whether each part has reached the target. */
  boolean show(List<Part> parts, List<Mutant> mutants, String... moreRows) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    out.println(Mutant.HEADING);
    boolean met = true;
    for (Part part : parts) {
      List<Mutant> own =
          mutants.stream()
              .filter(mutant -> part.packages().contains(Part.packageOf(mutant.className())))
              .toList();
      out.println(Mutant.row("`" + part.name() + "`", own));
      met &= Mutant.score(own) >= TARGET;
    }
    out.println(Mutant.row("all", mutants));
    Stream.of(moreRows).forEach(out::println);
    out.println("The survivors are shown in " + reports.resolve("index.html"));
    return met;
  }
}

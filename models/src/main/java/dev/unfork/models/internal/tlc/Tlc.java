package dev.unfork.models.internal.tlc;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/**
 * Runs TLC in a JVM of its own. One worker and fixed seeds make every run repeatable; several cores
 * are used by running several models at once.
 *
 * @param jar a tla2tools.jar to use instead of the bundled one
 */
public record Tlc(Optional<Path> jar, Duration timeout) {
  static final List<String> EXHAUSTIVE =
      List.of("-tool", "-workers", "1", "-fp", "0", "-fpmem", "0.1");

  private static final List<String> OUR_MAINS =
      List.of(ClusterNode.class.getName(), CheckpointSeal.class.getName());

  private static final String CONFIG = "Model.cfg";

  /**
   * How a JVM has ended.
   *
   * @param status nothing if it was stopped at the time limit
   */
  record Exit(OptionalInt status, String text) {}

  /** Runs a job to its end or to the time limit. A failure to run is reported in the output. */
  public TlcOutput run(TlcJob job) {
    List<String> arguments = new ArrayList<>(List.of("tlc2.TLC"));
    if (job.sampling().isPresent()) {
      TlcJob.Sampling sampling = job.sampling().get();
      arguments.addAll(
          List.of(
              "-tool",
              "-workers",
              "1",
              "-simulate",
              "num=" + sampling.behaviours(),
              "-seed",
              "1",
              "-depth",
              Integer.toString(sampling.depth())));
    } else {
      arguments.addAll(EXHAUSTIVE);
      arguments.addAll(List.of("-checkpoint", "0"));
    }
    arguments.addAll(List.of("-metadir", "states"));
    return run(job, arguments);
  }

  /** The same with a main class and its options, which those of the JVM may go before. */
  TlcOutput run(TlcJob job, List<String> options) {
    Map<String, String> files = new HashMap<>(Map.of(CONFIG, new Config(job.config()).text()));
    job.files().forEach((module, text) -> files.put(module + ".tla", text));
    List<String> arguments =
        new ArrayList<>(job.brief() ? List.of("-XX:TieredStopAtLevel=1") : List.<String>of());
    if (jar.isEmpty()) {
      arguments.addAll(ClassArchive.options());
    }
    arguments.addAll(options);
    arguments.addAll(List.of("-config", CONFIG, job.module()));
    Exit exit = execute(files, arguments);
    return TlcOutputParser.parse(exit.text, exit.status);
  }

  /** Runs a JVM in a temporary folder with these files. */
  Exit execute(Map<String, String> files, List<String> arguments) {
    try (Workspace workspace = Workspace.create()) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        workspace.write(file.getKey(), file.getValue());
      }
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(List.of("-XX:+UseSerialGC", "-Xmn32m", "-Xss16m", "-XX:-UsePerfData"));
      // Huge pages save many page faults. Where there are none, the JVM is not to say so in TLC's
      // output.
      command.addAll(
          List.of(
              "-XX:+IgnoreUnrecognizedVMOptions",
              "-XX:+UseTransparentHugePages",
              "-XX:-PrintWarnings",
              "-Xlog:disable"));
      // The files are written, and the output is read, in UTF-8 whatever the locale.
      command.add("-Dfile.encoding=UTF-8");
      // TLC unpacks its standard modules there, and two runs that share the place collide.
      command.add("-Djava.io.tmpdir=" + workspace.folder());
      command.addAll(List.of("-cp", classPath(arguments.stream().anyMatch(OUR_MAINS::contains))));
      command.addAll(arguments);
      Path output = workspace.folder().resolve("output.txt");
      Process process = workspace.start(command, output);
      return process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)
          ? new Exit(
              OptionalInt.of(process.exitValue()),
              new String(Files.readAllBytes(output), StandardCharsets.UTF_8))
          : new Exit(OptionalInt.empty(), "");
    } catch (IOException | URISyntaxException failure) {
      return new Exit(OptionalInt.of(-1), "could not run it: " + failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return new Exit(OptionalInt.of(-1), "interrupted");
    }
  }

  private String classPath(boolean withOurs) throws URISyntaxException {
    Path tools = jar.isPresent() ? jar.get().toAbsolutePath() : homeOf(tlc2.TLC.class);
    return withOurs ? tools + File.pathSeparator + homeOf(ClusterNode.class) : tools.toString();
  }

  private static Path homeOf(Class<?> type) throws URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null) {
      throw new IllegalStateException(type + " was not loaded from a jar");
    }
    return Path.of(source.getLocation().toURI());
  }
}

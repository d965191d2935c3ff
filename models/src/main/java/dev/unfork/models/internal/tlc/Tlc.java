package dev.unfork.models.internal.tlc;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs TLC in a child JVM. One worker and fixed seeds make every run repeatable; several cores are
 * used by running several models at once.
 *
 * @param jar a tla2tools.jar to use instead of the bundled one
 */
public record Tlc(Optional<Path> jar, Duration timeout) {
  static final List<String> EXHAUSTIVE =
      List.of("-tool", "-workers", "1", "-fp", "0", "-fpmem", "0.1");

  private static final List<String> OUR_MAINS =
      List.of(ClusterNode.class.getName(), CheckpointSeal.class.getName(), TlcLoop.class.getName());

  private static final String CONFIG = "Model.cfg";

  /**
   * How a JVM has ended.
   *
   * @param status nothing if it was stopped at the time limit
   */
  record Exit(OptionalInt status, String text) {}

  /** A way to run a JVM. */
  private interface Execution {
    Exit run() throws IOException, InterruptedException;
  }

  /**
   * Runs one of many jobs, to its end or to the time limit. The bundled TLC does so in a JVM that
   * is used again. A failure to run is reported in the output.
   */
  public TlcOutput run(TlcJob job) {
    return jar.isPresent() ? runAlone(job) : parse(attempt(() -> savedOrFromWorker(job)));
  }

  /** The same in a JVM of its own, as suits a command's only job, and a user's model. */
  public TlcOutput runAlone(TlcJob job) {
    List<String> options = new ArrayList<>(List.of("tlc2.TLC"));
    options.addAll(search(job));
    return run(job, options);
  }

  /** Whether this is a user's own TLC of another build, to which our corrections do not apply. */
  public boolean isUncorrected() {
    try {
      return jar.isPresent() && TlcJar.of(jar).corrections().isEmpty();
    } catch (IOException noTlc) {
      // A run reports this.
      return false;
    }
  }

  /** Runs a job with a main class and its options, which those of the JVM may go before. */
  TlcOutput run(TlcJob job, List<String> options) {
    List<String> arguments =
        new ArrayList<>(job.brief() ? List.of("-XX:TieredStopAtLevel=1") : List.<String>of());
    arguments.addAll(withModel(options, job));
    return parse(execute(files(job), arguments));
  }

  /** Runs a JVM in a temporary folder with these files. */
  Exit execute(Map<String, String> files, List<String> arguments) {
    return attempt(
        () -> {
          try (Workspace workspace = Workspace.create()) {
            workspace.write(files);
            ProcessBuilder command = java(TlcJar.of(jar), workspace, arguments);
            command.redirectErrorStream(true).redirectOutput(workspace.outputFile());
            Process process = workspace.start(command);
            return process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)
                ? new Exit(OptionalInt.of(process.exitValue()), workspace.output())
                : new Exit(OptionalInt.empty(), "");
          }
        });
  }

  private Exit savedOrFromWorker(TlcJob job) throws IOException, InterruptedException {
    Optional<SavedOutputs> saved = SavedOutputs.ofEnvironment();
    Optional<Exit> earlier = saved.isPresent() ? saved.get().find(job) : Optional.empty();
    if (earlier.isPresent()) {
      return earlier.get();
    }
    Exit exit = TlcWorker.execute(files(job), withModel(search(job), job), timeout);
    saved.ifPresent(outputs -> outputs.keep(job, exit));
    return exit;
  }

  static List<String> search(TlcJob job) {
    List<String> options = new ArrayList<>();
    if (job.sampling().isPresent()) {
      TlcJob.Sampling sampling = job.sampling().get();
      options.addAll(List.of("-tool", "-workers", "1", "-seed", "1"));
      options.addAll(List.of("-simulate", "num=" + sampling.behaviours()));
      options.addAll(List.of("-depth", Integer.toString(sampling.depth())));
    } else {
      options.addAll(EXHAUSTIVE);
      options.addAll(List.of("-checkpoint", "0"));
    }
    options.addAll(List.of("-metadir", "states"));
    return options;
  }

  static List<String> withModel(List<String> options, TlcJob job) {
    return Stream.concat(options.stream(), Stream.of("-config", CONFIG, job.module())).toList();
  }

  static Map<String, String> files(TlcJob job) {
    Map<String, String> files = new HashMap<>(Map.of(CONFIG, new Config(job.config()).text()));
    job.files().forEach((module, text) -> files.put(module + ".tla", text));
    return files;
  }

  private static TlcOutput parse(Exit exit) {
    return TlcOutputParser.parse(exit.text, exit.status);
  }

  private static Exit attempt(Execution execution) {
    try {
      return execution.run();
    } catch (IOException failure) {
      return new Exit(OptionalInt.of(-1), "could not run it: " + cause(failure));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return new Exit(OptionalInt.of(-1), "interrupted");
    }
  }

  private static String cause(IOException failure) {
    return failure.getClass() == IOException.class ? "" + failure.getMessage() : "" + failure;
  }

  /** The command of a JVM that has this TLC. */
  static ProcessBuilder java(TlcJar tools, Workspace workspace, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-Xmn32m", "-Xss16m", "-XX:-UsePerfData"));
    // Huge pages save many page faults. Where there are none, the JVM is not to say so in TLC's
    // output.
    command.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"));
    command.addAll(List.of("-XX:-PrintWarnings", "-Xlog:disable"));
    // As in the launcher.
    command.addAll(List.of("-XX:FreqInlineSize=50", "-XX:InlineSmallCode=500"));
    // The files are written, and the output is read, in UTF-8 whatever the locale.
    command.add("-Dfile.encoding=UTF-8");
    // TLC unpacks its standard modules there, and two runs that share the place collide.
    command.add("-Djava.io.tmpdir=" + workspace.folder());
    command.add("-D" + Tether.FOLDER + "=" + workspace.folder());
    command.add("-cp");
    command.add(tools.install(workspace, arguments.stream().anyMatch(OUR_MAINS::contains)));
    List<String> options = arguments.stream().takeWhile(word -> word.startsWith("-")).toList();
    command.addAll(options);
    command.addAll(List.of(Tether.class.getName(), Long.toString(ProcessHandle.current().pid())));
    command.addAll(arguments.subList(options.size(), arguments.size()));
    return new ProcessBuilder(command);
  }
}

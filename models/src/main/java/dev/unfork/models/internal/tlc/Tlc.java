package dev.unfork.models.internal.tlc;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Duration;
import java.util.ArrayList;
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
  private static final String CONFIG = "Model.cfg";

  /** Runs a job to its end or to the time limit. A failure to run is reported in the output. */
  public TlcOutput run(TlcJob job) {
    try (Workspace workspace = Workspace.create()) {
      for (Map.Entry<String, String> file : job.files().entrySet()) {
        workspace.write(file.getKey() + ".tla", file.getValue());
      }
      workspace.write(CONFIG, job.config());
      Path output = workspace.folder().resolve("output.txt");
      Process process = workspace.start(command(job, workspace.folder()), output);
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        return TlcOutputParser.parse("", OptionalInt.empty());
      }
      String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
      return TlcOutputParser.parse(text, OptionalInt.of(process.exitValue()));
    } catch (IOException | URISyntaxException failure) {
      return TlcOutputParser.parse("could not run it: " + failure, OptionalInt.of(-1));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return TlcOutputParser.parse("interrupted", OptionalInt.of(-1));
    }
  }

  private List<String> command(TlcJob job, Path folder) throws URISyntaxException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-Xmn32m", "-Xss16m", "-XX:-UsePerfData"));
    if (job.brief()) {
      command.add("-XX:TieredStopAtLevel=1");
    }
    // TLC unpacks its standard modules there, and two runs that share the place collide.
    command.add("-Djava.io.tmpdir=" + folder);
    command.addAll(List.of("-cp", classPath().toString(), "tlc2.TLC", "-tool", "-workers", "1"));
    command.addAll(List.of("-config", CONFIG, "-metadir", "states"));
    if (job.sampling().isPresent()) {
      TlcJob.Sampling sampling = job.sampling().get();
      command.addAll(List.of("-simulate", "num=" + sampling.behaviours(), "-seed", "1"));
      command.addAll(List.of("-depth", Integer.toString(sampling.depth())));
    } else {
      command.addAll(List.of("-fp", "0", "-fpmem", "0.1", "-checkpoint", "0"));
    }
    command.add(job.module());
    return command;
  }

  private Path classPath() throws URISyntaxException {
    if (jar.isPresent()) {
      return jar.get().toAbsolutePath();
    }
    CodeSource source = tlc2.TLC.class.getProtectionDomain().getCodeSource();
    if (source == null) {
      throw new IllegalStateException("TLC was not loaded from a jar");
    }
    return Path.of(source.getLocation().toURI());
  }
}

package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * What the bundled TLC printed for each job, so that two commands that share a job run it once.
 * Only the output is kept; each command judges it afresh.
 *
 * @param build tells that TLC from any other
 */
record SavedOutputs(Path folder, String build) {
  /** Those in the folder that the environment names, if it does. */
  static Optional<SavedOutputs> ofEnvironment() throws IOException {
    String name = System.getenv("UNFORK_TLC_OUTPUTS");
    return name == null || name.isBlank()
        ? Optional.empty()
        : Optional.of(new SavedOutputs(Path.of(name), TlcJar.bundled().build()));
  }

  Optional<Tlc.Exit> find(TlcJob job) throws IOException {
    if (!Files.exists(file(job))) {
      return Optional.empty();
    }
    String[] parts = Files.readString(file(job)).split("\n", 2);
    return parts.length == 2 && parts[0].matches("\\d{1,3}")
        ? Optional.of(new Tlc.Exit(OptionalInt.of(Integer.parseInt(parts[0])), parts[1]))
        : Optional.empty();
  }

  /** A run that gave no verdict is not kept. */
  void keep(TlcJob job, Tlc.Exit exit) {
    if (exit.status().isPresent() && TlcLoop.isVerdict(exit.status().getAsInt())) {
      // Two threads with the same job would share one draft.
      synchronized (SavedOutputs.class) {
        AtomicFile.write(file(job), exit.status().getAsInt() + "\n" + exit.text());
      }
    }
  }

  private Path file(TlcJob job) {
    String given = List.of(build, Tlc.search(job), new TreeMap<>(Tlc.files(job))).toString();
    return folder.resolve(job.module() + "-" + TlcJob.hash(given));
  }
}

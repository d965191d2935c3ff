package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the bundled TLC printed for each job, so that two commands that share a job run it once.
 * Only the output is kept; each command judges it afresh.
 */
record SavedOutputs(Path folder) {
  /** Those in the folder that the environment names, if it does. */
  static Optional<SavedOutputs> ofEnvironment() {
    return Optional.ofNullable(System.getenv("UNFORK_TLC_OUTPUTS"))
        .filter(name -> !name.isBlank())
        .map(name -> new SavedOutputs(Path.of(name)));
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
    return folder.resolve(job.hashedName() + String.join("", Tlc.search(job)));
  }
}

package dev.unfork.properties.internal.mutation;

import dev.unfork.properties.internal.engine.lockstep.ReferenceMachine;
import dev.unfork.properties.internal.engine.oracle.VectorFile;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/**
 * The files of {@code unfork vectors}, each as a check of a mutant that stands for a user's
 * program.
 */
public final class VectorChecks {
  /** The system property that names their folder, which has one for each protocol. */
  static final String FOLDER = "unfork.vectors";

  private VectorChecks() {}

  static List<Checks.Check> all() {
    Checks.initialiseClasses();
    List<Checks.Check> checks = new ArrayList<>();
    for (Protocol<?> protocol : Protocols.all()) {
      try (Stream<Path> files = Files.list(Path.of(System.getProperty(FOLDER), protocol.id()))) {
        files
            .sorted()
            .forEach(
                file ->
                    checks.add(
                        new Checks.Check(
                            protocol.id() + "-" + file.getFileName(), new Replay(protocol, file))));
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
    return checks;
  }

  /** Its file is read when it is first replayed. */
  private static final class Replay implements Executable {
    private final Protocol<?> protocol;
    private final Path file;
    private Optional<VectorFile> vector = Optional.empty();

    Replay(Protocol<?> protocol, Path file) {
      this.protocol = protocol;
      this.file = file;
    }

    @Override
    public void execute() throws IOException {
      if (vector.isEmpty()) {
        vector = Optional.of(new VectorFile(protocol, Files.readString(file)));
      }
      if (!vector.get().passes(new ReferenceMachine(protocol.lockstep(), Optional.empty()))) {
        throw new AssertionError("an answer differs");
      }
    }
  }
}

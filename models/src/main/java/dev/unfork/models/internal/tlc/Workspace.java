package dev.unfork.models.internal.tlc;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A temporary folder and the child process that works in it. Neither outlives this JVM. */
final class Workspace implements AutoCloseable {
  private static final String CLASSES = "unfork-classes.jar";
  private static final Set<Workspace> OPEN = new HashSet<>();
  private static boolean shuttingDown;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Workspace::closeAll));
  }

  private final Path folder;
  private Optional<Process> child = Optional.empty();
  private boolean closed;

  private Workspace(Path folder) {
    this.folder = folder;
  }

  static synchronized Workspace create() throws IOException {
    if (shuttingDown) {
      throw new IOException("interrupted");
    }
    Workspace workspace = new Workspace(Files.createTempDirectory("unfork-tlc-").toAbsolutePath());
    OPEN.add(workspace);
    return workspace;
  }

  private static void closeAll() {
    List<Workspace> open;
    synchronized (Workspace.class) {
      shuttingDown = true;
      open = List.copyOf(OPEN);
    }
    open.forEach(Workspace::close);
  }

  Path folder() {
    return folder;
  }

  /** Where the child is to print. */
  File outputFile() {
    return folder.resolve("output.txt").toFile();
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(outputFile().toPath()), StandardCharsets.UTF_8);
  }

  synchronized void write(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  /** Gives the name of the jar, which lasts as long as the workspace. */
  synchronized String writeClasses(byte[] jar) throws IOException {
    Files.write(folder.resolve(CLASSES), jar);
    return CLASSES;
  }

  synchronized Process start(ProcessBuilder command) throws IOException {
    if (closed) {
      throw new IOException("interrupted");
    }
    Process process = command.directory(folder.toFile()).start();
    child = Optional.of(process);
    return process;
  }

  /** Leaves only the classes and the output file, which the child holds open, and that empty. */
  synchronized void clear() throws IOException {
    deleteAllBut(Set.of(folder, folder.resolve(CLASSES), outputFile().toPath()));
    Files.writeString(outputFile().toPath(), "");
  }

  @Override
  public void close() {
    stopAndDelete();
    synchronized (Workspace.class) {
      OPEN.remove(this);
    }
  }

  private synchronized void stopAndDelete() {
    if (closed) {
      return;
    }
    closed = true;
    child.ifPresent(process -> process.destroyForcibly().onExit().join());
    try {
      deleteAllBut(Set.of());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void deleteAllBut(Set<Path> kept) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (!kept.contains(file)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }
}

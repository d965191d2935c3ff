package dev.unfork.models.internal.tlc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A temporary folder and the child process that works in it. Neither outlives this JVM. */
final class Workspace implements AutoCloseable {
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

  synchronized void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  synchronized Process start(List<String> command, Path output) throws IOException {
    if (closed) {
      throw new IOException("interrupted");
    }
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    child = Optional.of(process);
    return process;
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
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

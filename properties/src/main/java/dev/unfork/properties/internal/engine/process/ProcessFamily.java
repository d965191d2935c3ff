package dev.unfork.properties.internal.engine.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A process and all that it has started. An orphan is nobody's descendant, so on Linux the family
 * is also known by a mark in its environment, and by the output that it has inherited.
 */
final class ProcessFamily {
  static final String MARK = "UNFORK_PROCESS";
  private static final int MAX_SWEEPS = 20;

  private final Process process;
  private final String mark;
  private final Optional<Path> output;
  private final Set<ProcessHandle> known = new HashSet<>();
  private boolean ended;

  ProcessFamily(Process process, String mark) {
    this.process = process;
    this.mark = MARK + "=" + mark;
    this.output = outputOf(process.pid()).filter(link -> link.toString().startsWith("pipe:"));
  }

  /** Notes those that it has started, which could not be found everywhere once it has died. */
  synchronized void note() {
    process.descendants().forEach(known::add);
  }

  /** Through the handles, since Process.destroy would close streams that are still being read. */
  synchronized void end() {
    if (ended) {
      return;
    }
    note();
    process.toHandle().destroyForcibly();
    known.forEach(ProcessHandle::destroyForcibly);
    // One may start another between being found and being ended.
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      List<ProcessHandle> found =
          ProcessHandle.allProcesses().filter(this::belongs).filter(known::add).toList();
      found.forEach(ProcessHandle::destroyForcibly);
      if (found.isEmpty()) {
        break;
      }
    }
    process.onExit().join();
    ended = true;
  }

  private boolean belongs(ProcessHandle other) {
    if (other.pid() == process.pid() || other.pid() == ProcessHandle.current().pid()) {
      return false;
    }
    try {
      byte[] environment = Files.readAllBytes(Path.of("/proc/" + other.pid() + "/environ"));
      return new String(environment, StandardCharsets.ISO_8859_1).contains(mark)
          || output.isPresent() && output.equals(outputOf(other.pid()));
    } catch (IOException goneOrForeign) {
      return false;
    }
  }

  private static Optional<Path> outputOf(long pid) {
    try {
      return Optional.of(Files.readSymbolicLink(Path.of("/proc/" + pid + "/fd/1")));
    } catch (IOException unknown) {
      return Optional.empty();
    }
  }
}

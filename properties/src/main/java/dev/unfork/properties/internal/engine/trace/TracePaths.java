package dev.unfork.properties.internal.engine.trace;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files that a user means by some paths. */
final class TracePaths {
  static final String STANDARD_INPUT = "-";

  private static final int MAX_FILES = 4_000;
  private static final Pattern TRACE =
      Pattern.compile("(?is).*\\.(jsonl|ndjson|json|log|out)([.-][0-9]+)?(\\.gz)?");

  private final List<Path> files = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private TracePaths() {}

  /**
   * Each folder stands for the files in it, at any depth. No file may come twice, since its
   * increments would.
   */
  static TracePaths of(List<Path> paths) {
    TracePaths found = new TracePaths();
    for (Path path : paths) {
      if (!STANDARD_INPUT.equals(path.toString()) && Files.isDirectory(path)) {
        found.addFolder(path);
      } else {
        found.files.add(path);
      }
    }
    if (found.files.size() > MAX_FILES) {
      throw new BadInput("a trace may have at most " + MAX_FILES + " files");
    }
    Map<Path, Path> byRealName = new HashMap<>();
    for (Path file : found.files) {
      Path same = byRealName.putIfAbsent(realName(file), file);
      if (same != null) {
        throw new BadInput(
            name(file) + " is given twice" + (same.equals(file) ? "" : ", also as " + same));
      }
    }
    return found;
  }

  static String name(Path file) {
    return STANDARD_INPUT.equals(file.toString()) ? "standard input" : file.toString();
  }

  List<Path> files() {
    return files;
  }

  List<String> notes() {
    return notes;
  }

  private void addFolder(Path folder) {
    List<Path> all;
    try (Stream<Path> walk = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      all =
          walk.filter(Files::isRegularFile)
              .filter(file -> !isHidden(folder.relativize(file)))
              .limit(MAX_FILES + 1)
              .sorted()
              .toList();
    } catch (IOException failure) {
      throw new BadInput(folder + ": cannot be read (" + AtomicFile.cause(failure) + ")", failure);
    } catch (UncheckedIOException failure) {
      throw new BadInput(folder + ": cannot be read (" + failure.getMessage() + ")", failure);
    }
    if (all.size() > MAX_FILES) {
      throw new BadInput(folder + ": a folder may have at most " + MAX_FILES + " files");
    }
    int before = files.size();
    for (Path file : all) {
      if (TRACE.matcher(String.valueOf(file.getFileName())).matches()) {
        files.add(file);
      } else {
        notes.add("skipped " + file + ", which is not named as a trace is");
      }
    }
    if (files.size() == before) {
      throw new BadInput(folder + ": this folder has no trace, such as a .jsonl or .log file");
    }
  }

  private static boolean isHidden(Path relative) {
    return IntStream.range(0, relative.getNameCount())
        .anyMatch(k -> relative.getName(k).toString().startsWith("."));
  }

  private static Path realName(Path file) {
    try {
      return STANDARD_INPUT.equals(file.toString()) ? file : file.toRealPath();
    } catch (IOException pipeOrMissing) {
      return file;
    }
  }
}

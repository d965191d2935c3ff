package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The folder {@code released}, which has what each release promised. No file in it ever changes.
 */
final class Released {
  private static final Path ROOT = Path.of("..", "released");

  private Released() {}

  /** The files in that sub-folder of each release. */
  static List<Path> files(String folder) {
    List<Path> files =
        children(ROOT).stream()
            .flatMap(release -> children(release.resolve(folder)).stream())
            .toList();
    assertThat(files).as("the released " + folder).isNotEmpty();
    return files;
  }

  /** Fails if today's surface breaks a promise that some release made under that name. */
  static void assertKept(String name, Surface today) throws IOException {
    assertKept(name, today, today);
  }

  /** The same, where a release promises less than there is. */
  static void assertKept(String name, Surface today, Surface promised) throws IOException {
    String file = name + ".txt";
    String release = System.getProperty("unfork.release", "");
    if (!release.isEmpty()) {
      record(ROOT.resolve(release).resolve("surface").resolve(file), promised.text());
    }
    List<Path> listings = files("surface").stream().filter(path -> path.endsWith(file)).toList();
    assertThat(listings).as("the listings called " + file).isNotEmpty();
    for (Path listing : listings) {
      assertThat(today.breachesOf(Surface.parse(Files.readString(listing))))
          .as("what %s promises", listing)
          .isEmpty();
    }
  }

  /** Writes a file of the release that {@code -Dunfork.release} names, unless it is there. */
  static void record(Path file, String text) throws IOException {
    String release = System.getProperty("unfork.release", "");
    if (!release.isEmpty() && file.startsWith(ROOT.resolve(release)) && Files.notExists(file)) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }

  private static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .filter(path -> !path.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

package dev.unfork.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a file whole or not at all. */
public final class AtomicFile {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private AtomicFile() {}

  /**
   * Throws {@link BadInput} if the path is plainly no place for a file, or is that of one of the
   * others.
   */
  public static void check(Path path, List<Path> others) {
    Path above = path.toAbsolutePath().getParent();
    while (above != null && !Files.exists(above)) {
      above = above.getParent();
    }
    if (above == null || Files.isDirectory(path)) {
      throw new BadInput(path + " is a folder; name a file");
    }
    if (!isStream(path) && (!Files.isDirectory(above) || !Files.isWritable(above))) {
      throw new BadInput(path + ": cannot be written (" + above + " is no folder that can be)");
    }
    try {
      for (Path other : others) {
        if (Files.exists(path) && Files.exists(other)
            ? Files.isSameFile(path, other)
            : path.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize())) {
          throw new BadInput(
              path + " is also read or written by this command; give it another name");
        }
      }
    } catch (IOException failure) {
      throw new BadInput(path + ": cannot be written (" + cause(failure) + ")", failure);
    }
  }

  /** Writes the text, making the folder if need be. A failure is a {@link BadInput}. */
  public static void write(Path path, String given) {
    // UTF-8 has no half of a surrogate pair, but a JSON string can spell one.
    String text =
        LONE_SURROGATE
            .matcher(given)
            .replaceAll(half -> Text.format("\\\\u%04x", (int) half.group().charAt(0)));
    try {
      if (isStream(path)) {
        Files.writeString(path, text, StandardOpenOption.APPEND);
      } else {
        replace(Files.exists(path) ? path.toRealPath() : path.toAbsolutePath(), path, text);
      }
    } catch (IOException failure) {
      throw new BadInput(path + ": cannot be written (" + cause(failure) + ")", failure);
    }
  }

  /** A pipe or a device, which must not be replaced. */
  private static boolean isStream(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  private static void replace(Path target, Path path, String text) throws IOException {
    Path folder = target.getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new BadInput(path + " is a folder; name a file");
    }
    Path draft =
        folder.resolve("." + target.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
    Files.createDirectories(folder);
    try {
      Files.writeString(draft, text);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Why a file operation failed, in a few words. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof java.nio.file.FileAlreadyExistsException) {
      return failure.getMessage() + " is not a folder";
    }
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getMessage());
  }

  /** Makes a folder for files, unless it is there. Throws {@link BadInput} if it cannot. */
  public static void makeFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException failure) {
      throw new BadInput(folder + ": cannot be made a folder (" + cause(failure) + ")", failure);
    }
  }
}

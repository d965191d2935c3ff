package dev.unfork.io.internal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a user's file. A failure is a {@link BadInput} that names it. */
public final class InputFile {
  private InputFile() {}

  /** A stream of any length. */
  public static InputStream open(Path path) {
    try {
      // The JDK's own answer is to seek, which fails on a named pipe.
      return new FilterInputStream(Files.newInputStream(path)) {
        @Override
        public int available() {
          return 0;
        }
      };
    } catch (IOException failure) {
      throw unreadable(path, failure);
    }
  }

  /** The whole of a small file, which a refusal calls {@code kind}. */
  public static byte[] read(Path path, String kind) {
    return read(path, kind, 1);
  }

  /** The same with another limit. */
  public static byte[] read(Path path, String kind, int mebibytes) {
    try (InputStream stream = open(path)) {
      byte[] bytes = stream.readNBytes((mebibytes << 20) + 1);
      if (bytes.length > mebibytes << 20) {
        throw new BadInput(path + ": " + kind + " may have at most " + mebibytes + " MiB");
      }
      return bytes;
    } catch (IOException failure) {
      throw unreadable(path, failure);
    }
  }

  private static BadInput unreadable(Path path, IOException failure) {
    return new BadInput(path + ": cannot be read (" + AtomicFile.cause(failure) + ")", failure);
  }
}

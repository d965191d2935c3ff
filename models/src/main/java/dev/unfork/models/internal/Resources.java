package dev.unfork.models.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The text files that the jar carries. */
public final class Resources {
  private Resources() {}

  /** The file at this path under {@code dev/unfork}, if there is one. */
  public static Optional<String> find(String path) {
    try (InputStream stream = Resources.class.getResourceAsStream("/dev/unfork/" + path)) {
      return stream == null
          ? Optional.empty()
          : Optional.of(new String(stream.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The file at this path, which the build must have put there. */
  public static String read(String path) {
    return find(path).orElseThrow(() -> new IllegalStateException("the jar lacks " + path));
  }
}

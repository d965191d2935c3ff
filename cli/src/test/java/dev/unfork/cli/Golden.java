package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that holds what the code gives. {@code -Dunfork.rewrite} brings it up to date. */
final class Golden {
  private Golden() {}

  static void assertHolds(Path file, String actual) throws IOException {
    if (!"false".equals(System.getProperty("unfork.rewrite", "false"))
        && (Files.notExists(file) || !Files.readString(file).equals(actual))) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, actual);
    }
    assertThat(file)
        .as("%s, which -Dunfork.rewrite rewrites if the change is meant", file)
        .usingCharset(StandardCharsets.UTF_8)
        .hasContent(actual);
  }
}

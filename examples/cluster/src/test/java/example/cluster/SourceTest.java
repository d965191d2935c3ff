package example.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SourceTest {
  private static final Path SOURCE = Path.of("src/main/java/example/cluster");

  @Test
  void theDocsShowTheRealLoop() throws IOException {
    String page = Files.readString(Path.of("../../docs/embedding.md"));
    String shown = page.split("```java\n")[1].split("```")[0];

    assertThat(shown).startsWith("static <M, E> void run(");
    assertThat(Files.readString(SOURCE.resolve("Node.java")))
        .endsWith(shown.indent(2).replaceAll("(?m)^ +$", "") + "}\n");
  }

  @Test
  void onlyThePublicApiIsUsed() throws IOException {
    try (Stream<Path> files = Files.list(SOURCE)) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(file -> assertThat(Files.readString(file)).doesNotContain(".internal."));
    }
  }
}

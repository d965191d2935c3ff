package dev.unfork.properties.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Replays the seeds of the Jazzer targets, and all that those have found. */
class CorpusTest {
  private static void replay(String target, Consumer<byte[]> check) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", target))) {
      assertThat(files.toList())
          .isNotEmpty()
          .allSatisfy(file -> check.accept(Files.readAllBytes(file)));
    }
  }

  @Test
  void traces() throws IOException {
    replay("TraceFuzzer", TraceFuzzer::fuzzerTestOneInput);
  }

  @Test
  void tlcOutput() throws IOException {
    replay("TlcOutputFuzzer", TlcOutputFuzzer::fuzzerTestOneInput);
  }

  @Test
  void codecs() throws IOException {
    replay("CodecFuzzer", CodecFuzzer::fuzzerTestOneInput);
  }
}

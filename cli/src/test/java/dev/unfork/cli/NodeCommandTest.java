package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code unfork node}, as a process. */
class NodeCommandTest {
  private static final List<String> UNFORK =
      Programs.java(
          System.getProperty("java.class.path"),
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-Xmx256m");

  @Test
  void aClusterOfItHolds() throws JsonProcessingException {
    Invocation fuzz =
        Invocation.of(
            Stream.of(
                    Stream.of(
                        "run",
                        "gadget",
                        "-n",
                        "3",
                        "--faulty",
                        "0",
                        "--timeout",
                        "120",
                        "--json",
                        "--"),
                    UNFORK.stream(),
                    Stream.of("node", "gadget"))
                .flatMap(words -> words)
                .toArray(String[]::new));

    assertThat(fuzz.json().path("verdict").asText()).as(fuzz.err()).isEqualTo("holds");
  }

  @Test
  void aMistakeIsNamedWithItsLine() throws IOException, InterruptedException {
    Process node =
        new ProcessBuilder(Stream.concat(UNFORK.stream(), Stream.of("node", "epoch")).toList())
            .start();
    try (java.io.OutputStream lines = node.getOutputStream()) {
      lines.write(
          "{\"input\":\"hello\"}\n{\"input\":\"tick\",\"time\":0}\n"
              .getBytes(StandardCharsets.UTF_8));
    }

    assertThat(node.getInputStream())
        .asString(StandardCharsets.UTF_8)
        .startsWith("{\"roles\":[\"party\"]");
    assertThat(node.getErrorStream())
        .asString(StandardCharsets.UTF_8)
        .contains("standard input:2: \"start\" must come first");
    assertThat(node.waitFor()).isEqualTo(2);
  }

  @Test
  void whatHasNoReferenceIsRefused() {
    assertThat(Invocation.of("node", "ledger").err()).contains("ledger has no reference");
    assertThat(Invocation.of("node", "epoch", "--inner", "hotstuff").err())
        .contains("no inner protocol");
    assertThat(Invocation.of("node", "wrapper", "--inner", "tendermnt").err())
        .contains("tendermint");
  }
}

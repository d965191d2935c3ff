package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.Protocols;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks and campaigns that are split over machines, or over time. All sockets are on loopback. */
class ScaleTest {
  @TempDir private Path folder;

  private static long pinned(String protocol, String model) {
    return Protocols.named(protocol).specifications().stream()
        .flatMap(spec -> spec.manifest().models().stream())
        .filter(each -> each.name().equals(model))
        .findFirst()
        .orElseThrow()
        .states();
  }

  private static Invocation served(int workers, String... args) throws IOException {
    String address;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    List<Thread> threads =
        IntStream.range(0, workers)
            .mapToObj(
                k ->
                    new Thread(
                        () -> Invocation.of("work", address, "--threads", "1", "--timeout", "300")))
            .toList();
    threads.forEach(Thread::start);
    try {
      return Invocation.of(
          Stream.concat(
                  Stream.of(args), Stream.of("--serve", address, "--timeout", "300", "--json"))
              .toArray(String[]::new));
    } finally {
      // A worker that came too late would wait for the server for ever.
      threads.forEach(Thread::interrupt);
    }
  }

  @Test
  void twoWorkersFindTheStatesOfALocalRun() throws IOException {
    JsonNode result = served(2, "check", "--model", "unreduced-delta-2").json();

    assertThat(result.get("verdict").asText()).isEqualTo("holds");
    assertThat(result.get("states").asLong()).isEqualTo(pinned("wrapper", "unreduced-delta-2"));
  }

  @Test
  void aViolationThatAWorkerFindsIsTold() throws IOException {
    JsonNode result = served(1, "check", "../examples/tla/HastyClient.cfg").json();

    assertThat(result.get("property").asText()).isEqualTo("FollowTheLeader");
    assertThat(result.get("counterexample")).isNotEmpty();
  }

  // Each step waits for a second, so that TLC saves before it has finished.
  @Test
  void aCheckGoesOnFromItsCheckpointAndAChangedModelDoesNot()
      throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("Slow.tla"),
        """
        ---- MODULE Slow ----
        EXTENDS Naturals, TLC
        CONSTANT Top
        VARIABLE x
        Init == x = 0
        Next == x < Top /\\ (\\A t \\in {JavaTime} : \\E i \\in 1..2000000000 : JavaTime \\notin t..t + 999) = TRUE /\\ x' = x + 1
        Bounded == x <= Top
        ====
        """);
    Path config =
        Files.writeString(
            folder.resolve("Slow.cfg"),
            "INIT Init NEXT Next INVARIANT Bounded CHECK_DEADLOCK FALSE CONSTANT Top = 1");
    Function<Integer, Invocation> check =
        top ->
            Invocation.of(
                "check",
                config.toString(),
                "--set",
                "Top=" + top,
                "--checkpoint",
                folder.resolve("saved").toString(),
                "--checkpoint-every",
                "1s");
    Thread first = new Thread(() -> check.apply(9));
    first.start();
    while (first.isAlive() && !isSaved()) {
      first.join(100);
    }
    first.interrupt();
    first.join();

    assertThat(check.apply(0).out()).contains("HOLDS in all 1 states").doesNotContain("goes on");
    assertThat(check.apply(9).out())
        .contains("goes on from a checkpoint", "HOLDS in all 10 states");
  }

  private boolean isSaved() {
    try (Stream<Path> files = Files.walk(folder)) {
      List<String> names = files.map(Path::toString).toList();
      return names.stream().anyMatch(name -> name.endsWith("vars.chkpt"))
          && names.stream().noneMatch(name -> name.endsWith(".tmp"));
    } catch (IOException | UncheckedIOException renamedMeanwhile) {
      return false;
    }
  }

  @Test
  void shardsShareOutTheRunsOfOneCampaign() throws IOException {
    JsonNode whole =
        Invocation.of("fuzz", "gadget", "--runs", "100", "--seed", "7", "--json").json();
    List<JsonNode> shards = new ArrayList<>();
    for (String shard : List.of("1/3", "2/3", "3/3")) {
      shards.add(
          Invocation.of(
                  "fuzz",
                  "gadget",
                  "--runs",
                  "100",
                  "--seed",
                  "7",
                  "--shard",
                  shard,
                  "--threads",
                  "1",
                  "--json")
              .json());
    }

    assertThat(shards)
        .extracting(shard -> shard.get("seed") + "+" + shard.get("runs"))
        .containsExactly("7+33", "40+33", "73+34");
    whole
        .get("reach")
        .properties()
        .forEach(
            reach ->
                assertThat(
                        shards.stream()
                            .mapToInt(shard -> shard.get("reach").get(reach.getKey()).asInt())
                            .sum())
                    .isEqualTo(reach.getValue().asInt()));
  }
}

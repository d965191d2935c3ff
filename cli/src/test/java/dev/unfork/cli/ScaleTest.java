package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.verify.Experiment;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private String own(String definitions, String sections) throws IOException {
    Files.writeString(
        folder.resolve("Own.tla"),
        "---- MODULE Own ----\nEXTENDS Naturals\nVARIABLES x, h\nInit == x = 0 /\\ h = 0\n"
            + definitions
            + "\n====\n");
    return Files.writeString(
            folder.resolve("Own.cfg"),
            "INIT Init NEXT Next INVARIANT Good CHECK_DEADLOCK FALSE " + sections)
        .toString();
  }

  @Test
  void whatTheServerWouldMissIsRefusedOrCheckedFirst() throws IOException {
    String counter =
        "Next == x < 3 /\\ x' \\in {x + 1, x + 2} /\\ h' = h  Good == x # 4  Slowly == x' = x + 1";
    for (String section : List.of("ACTION_CONSTRAINT", "POSTCONDITION", "PROPERTY")) {
      Invocation refused = served(0, "check", own(counter, section + " Slowly"));
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains(section);
    }

    JsonNode assumed = served(0, "check", own("ASSUME 1 = 2 " + counter, "")).json();
    assertThat(assumed.get("verdict").asText()).isEqualTo("inconclusive");
    assertThat(assumed.get("note").asText()).contains("Assumption");
  }

  @Test
  void aLongCheckThatFallsShortOfItsModelIsNoPass() {
    Specification spec = Protocols.named("wrapper").specifications().get(0);
    Manifest.Model model = spec.manifest().models().get(0);
    Experiment experiment = Experiment.of(spec, model, Optional.empty());
    LongFunction<Verdict> verdict =
        states ->
            experiment
                .judge(
                    new TlcOutput(
                        OptionalInt.of(0),
                        true,
                        states,
                        0,
                        Optional.empty(),
                        List.of(),
                        List.of(),
                        List.of()),
                    List.of(spec))
                .verdict();

    assertThat(verdict.apply(model.states() - 1)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict.apply(model.states() * 9 / 10)).isEqualTo(Verdict.INCONCLUSIVE);
  }

  // The server leaves out Covered, so the worker goes where the local search may not.
  @Test
  void aViolationThatOnlyAWorkerFindsIsNoPass() throws IOException {
    String config =
        own(
            "Next == x' = 1 - x /\\ h' = x  Good == h = 0  Covered == x' = 0",
            "ACTION_CONSTRAINT Covered");

    JsonNode result = served(1, "check", config).json();

    assertThat(result.get("verdict").asText()).isEqualTo("inconclusive");
    assertThat(result.get("note").asText()).contains("a worker found a violation");
  }

  // Each step waits for a second, so that TLC saves before it has finished.
  @Test
  void aCheckGoesOnFromItsCheckpointUnlessThatIsDamagedOrTheModelChanged()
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
    while (first.isAlive() && saved("seal").isEmpty()) {
      first.join(100);
    }
    first.interrupt();
    first.join();

    Path queue = saved("queue.chkpt").get(0);
    byte[] intact = Files.readAllBytes(queue);
    Files.write(queue, new byte[intact.length]);
    assertThat(check.apply(9).err()).contains("this checkpoint is damaged");
    Files.write(queue, intact);

    assertThat(check.apply(0).out()).contains("HOLDS in all 1 states").doesNotContain("goes on");
    assertThat(check.apply(9).out())
        .contains("goes on from a checkpoint", "HOLDS in all 10 states");
  }

  @ParameterizedTest
  @CsvSource({"x # 2, 1", "2 \\div (2 - x) > 0, 3"})
  void aCheckNeverGoesOnPastAViolationOrAnError(String good, int status) throws IOException {
    String config = own("Next == x = 0 /\\ x' \\in {1, 2} /\\ h' = h  Good == " + good, "");

    for (int sitting = 0; sitting < 2; sitting++) {
      Invocation check =
          Invocation.of("check", config, "--checkpoint", folder.resolve("saved").toString());
      assertThat(check.status()).as(check.out()).isEqualTo(status);
    }
  }

  @ParameterizedTest
  @CsvSource({"PROPERTY", "POSTCONDITION"})
  void aCheckThatCouldNotResumeSoundlyIsRefused(String section) throws IOException {
    String config = own("Next == UNCHANGED <<x, h>>  Good == x = 0", section + " Good");

    Invocation refused =
        Invocation.of("check", config, "--checkpoint", folder.resolve("saved").toString());

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(section, "leave out --checkpoint");
  }

  private List<Path> saved(String name) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.endsWith(name)).toList();
    } catch (IOException | UncheckedIOException renamedMeanwhile) {
      return List.of();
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

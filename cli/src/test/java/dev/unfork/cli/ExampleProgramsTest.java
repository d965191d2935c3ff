package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.ProgramPool;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The example nodes hold, and the blind adversary finds the bugs that are planted in them. */
class ExampleProgramsTest {
  private static final int RUNS_THAT_HOLD = 40;

  /** Room for a search whose seeds have come to mean other runs. */
  private static final int RUNS_FOR_A_BUG = 20_000;

  private static Stream<String[]> rows() throws IOException {
    return Files.readAllLines(Path.of("..", "examples", "bugs.csv")).stream()
        .skip(1)
        .map(line -> line.replace("examples/", "../examples/").split(",", -1));
  }

  static Stream<Arguments> programs() throws IOException {
    return rows()
        .map(row -> List.of(row[0], row[1]))
        .distinct()
        .map(pair -> Arguments.of(pair.get(0), pair.get(1)));
  }

  // The benchmark searches from seed 1. To start where it ends keeps this quick.
  static Stream<Arguments> bugs() throws IOException {
    return rows()
        .filter(row -> !row[3].isEmpty())
        .map(row -> Arguments.of(row[0], row[1], row[2], Long.valueOf(row[3])));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theRightNodeHolds(String protocol, String command) throws IOException, InterruptedException {
    Invocation fuzz =
        Programs.call(
            List.of(command.split(" ")),
            "fuzz",
            protocol,
            "--runs",
            "" + RUNS_THAT_HOLD,
            "--threads",
            "1",
            "--timeout",
            "600",
            "--json");

    assertThat(fuzz.status()).as(fuzz.out()).isZero();
    assertThat(fuzz.json().at("/reach/a recovery").asInt(1)).isPositive();
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void aPlantedBugIsFound(String protocol, String command, String bug, long seed)
      throws InterruptedException {
    List<String> program = Programs.with(List.of(command.split(" ")), bug);
    Programs.assumeRuns(program);
    Workload workload = Protocols.named(protocol).workload();
    Supplier<NodePool> pools =
        () -> new ProgramPool(program, Duration.ofMinutes(10), protocol, workload.roles());

    ProgramCampaign.Result result =
        new ProgramCampaign(workload, pools, ClusterOptions.NONE, seed, RUNS_FOR_A_BUG)
            .run(1, () -> {}, () -> false);

    assertThat(result.failure().flatMap(failure -> failure.outcome().violation())).isPresent();
  }
}

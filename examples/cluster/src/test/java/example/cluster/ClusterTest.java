package example.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, judged by their files and their exit. */
class ClusterTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> CORRECT = List.of("p1", "p3", "p5", "p7");

  private record Run(int status, String out, Path folder, Set<ProcessHandle> children) {
    List<JsonNode> lines(String name) throws IOException {
      return JSON.readerFor(JsonNode.class)
          .<JsonNode>readValues(Files.readString(folder.resolve("logs/" + name + ".jsonl")))
          .readAll();
    }

    List<JsonNode> events(String node, String event) throws IOException {
      return lines(node).stream().filter(line -> event.equals(line.get("event").asText())).toList();
    }

    long header(String field) throws IOException {
      return lines("header").get(0).get(field).asLong();
    }
  }

  private final List<ProcessHandle> started = new ArrayList<>();

  @TempDir private Path out;

  @AfterEach
  void killWhatAFailureLeft() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void theClusterForksLosesANodeAndRecovers() throws Exception {
    Run run = run(3);
    // A machine that broke the bound has shown nothing, so it gets a longer one.
    if (run.header("maxDelay") > run.header("deltaStar")) {
      assertThat(run.status).as(run.out).isEqualTo(Main.NO_VERDICT);
      run = run(20);
    }

    assertThat(run.status).as(run.out).isZero();
    assertThat(run.out).contains("HOLDS", "exit status 137").endsWith("report.html.\n");
    assertThat(run.folder.resolve("report.html")).isNotEmptyFile();
    for (String property :
        List.of("RestartTogether", "RollbackBounded", "StrongFinalityKept", "Liveness")) {
      assertThat(run.out).containsPattern(property + " +holds \\([1-9]");
    }
    assertThat(run.children).hasSize(7 + 1);

    assertThat(words(run.events("p1", "finalized").get(1), "log"))
        .containsExactly("deposit", "left");
    assertThat(words(run.events("p5", "finalized").get(1), "log"))
        .containsExactly("deposit", "right");
    assertThat(run.lines("p7").stream().map(line -> line.get("event").asText()))
        .containsSubsequence("recovery-began", "crashed", "resumed", "restarted", "finalized");
    for (String node : CORRECT) {
      assertThat(run.events(node, "restarted"))
          .singleElement()
          .satisfies(line -> assertThat(words(line, "members")).isEqualTo(CORRECT));
      List<JsonNode> logs = run.events(node, "finalized");
      assertThat(words(logs.get(logs.size() - 1), "log"))
          .containsExactlyInAnyOrder("deposit", "left", "right", "meanwhile", "after");
    }

    // The split held messages back from before the first of these lines until after the second.
    long left = run.events("p1", "finalized").get(1).get("time").asLong();
    long right = run.events("p5", "finalized").get(1).get("time").asLong();
    assertThat(run.header("maxDelay")).isGreaterThan(Math.abs(left - right));
  }

  @Test
  void aChildEndsWhenItsParentsPipeCloses() throws Exception {
    new Config(out, Duration.ofMillis(50), 60).create();
    Process child = java(Child.class, out.toString(), "PT0.05S", "60", "TRACED", "p1");
    assertThat(child.inputReader().readLine()).startsWith("p1 port ");

    child.getOutputStream().close();

    assertThat(child.waitFor(5, TimeUnit.MINUTES)).isTrue();
    assertThat(child.exitValue()).isZero();
  }

  private Run run(int deltaStar) throws IOException, InterruptedException {
    Path runs = out.resolve("bound-" + deltaStar);
    Process parent = java(Main.class, "--out", "" + runs, "--delta-star", "" + deltaStar);
    StringBuilder said = new StringBuilder();
    Set<ProcessHandle> children = new HashSet<>();
    try (BufferedReader lines = parent.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        said.append(line).append('\n');
        parent.children().filter(children::add).forEach(started::add);
      }
    }
    int status = parent.waitFor();
    assertThat(children).as(said.toString()).noneMatch(ProcessHandle::isAlive);
    try (Stream<Path> folders = Files.list(runs)) {
      return new Run(status, said.toString(), folders.findFirst().orElseThrow(), children);
    }
  }

  private Process java(Class<?> main, String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // The JVM would announce them on the stream that is read here.
    builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.start();
    started.add(process.toHandle());
    return process;
  }

  private static List<String> words(JsonNode line, String field) {
    return line.get(field).valueStream().map(JsonNode::asText).toList();
  }
}

package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle as another implementation meets it. */
@Execution(ExecutionMode.CONCURRENT)
class OracleCommandsTest {
  private static final Path EXAMPLES = Path.of("..", "examples", "node");

  @ParameterizedTest
  @CsvSource({"wrapper, unchecked-qc, OnlyGuiltyRemoved", "gadget, no-client-gossip, Safety"})
  void aRunsTraceIsJudgedAsTheRunWas(
      String protocol, String variant, String property, @TempDir Path folder) throws IOException {
    String file = folder.resolve("t.jsonl").toString();
    Invocation.of("run", protocol, "--trace", file);
    assertThat(Invocation.of("judge", file).status()).isZero();
    Invocation.of("run", protocol, "--variant", variant, "--trace", file);
    Invocation judge = Invocation.of("judge", file, "--json");
    assertThat(judge.status()).isEqualTo(1);
    assertThat(judge.json().get("property").asText()).isEqualTo(property);
    assertThat(judge.json().findValuesAsText("file")).containsOnly(file);
  }

  @Test
  void tenMillionEventsPassInHalfAGigabyte(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Process judge =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "judge",
                "-")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try (Writer trace =
        new BufferedWriter(
            new OutputStreamWriter(judge.getOutputStream(), StandardCharsets.UTF_8))) {
      trace.write(
          "{'format':1,'protocol':'wrapper','parties':[0,1,2,3,4,5,6,7,8,9],'faulty':[],'deltaStar':50,'ell':50,'waive':['LogMatchesFinality','StrongFinalityKept']}\n"
              .replace('\'', '"'));
      for (int k = 0; k < 10_000_000; k++) {
        trace.write(
            "{\"time\":"
                + k
                + ",\"event\":\"finalized\",\"party\":"
                + k % 10
                + ",\"add\":["
                + k / 10
                + "]}\n");
      }
      trace.write("{\"event\":\"end\"}");
    }
    assertThat(judge.waitFor()).as(Files.readString(output)).isZero();
    assertThat(output).content().contains("10,000,000 events");
  }

  @Test
  void aCounterexampleIsWrittenAsItf(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("trace.itf.json");
    assertThat(
            Invocation.of("check", "gadget", "--variant", "no-freeze", "--itf", file.toString())
                .status())
        .isEqualTo(1);
    JsonNode itf = new ObjectMapper().readTree(file.toFile());
    List<String> variables = itf.get("vars").valueStream().map(JsonNode::asText).toList();
    JsonNode last = itf.get("states").get(itf.get("states").size() - 1);
    assertThat(itf.get("states"))
        .allSatisfy(
            state ->
                assertThat(state.fieldNames())
                    .toIterable()
                    .containsAll(variables)
                    .hasSize(variables.size() + 1));
    assertThat(last.at("/#meta/index").asInt()).isEqualTo(itf.get("states").size() - 1);
    assertThat(last.at("/confirmed/#set")).hasSize(2);
    assertThat(last.at("/state/#map/0/0/#bigint").asText()).isEqualTo("2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      echo boom >&2; exit 7                                 | exited with status 7 before it answered hello | boom
      echo waiting >&2; sleep 600 & wait                    | gave no answer to hello within 2 s            | waiting
      yes x > /dev/null & cat /dev/zero                     | printed more than 4 MiB                       | nothing
      echo Listening on port 80                             | 'Listening on port 80', which is not one JSON | nothing
      echo '{"roles":["miner"]}'; cat > /dev/null           | must list some of client                      | nothing
      echo '{"roles":["client"]}'; yes '{"time":99}'        | one line for each tick                        | nothing
      """,
      quoteCharacter = '`')
  void aProgramThatMisbehavesIsExplainedAndEnded(
      String script, String cause, String error, @TempDir Path folder)
      throws IOException, InterruptedException {
    Programs.assumeInstalled("sh", "-c", "true");
    Path pid = folder.resolve("pid");
    Invocation conform =
        Invocation.of(
            "conform",
            "gadget",
            "--timeout",
            cause.contains("within") ? "2" : "600",
            "--",
            "sh",
            "-c",
            "echo $$ > \"$0\"; " + script,
            pid.toString());
    assertThat(conform.status()).isEqualTo(3);
    assertThat(conform.out()).containsSubsequence("INCONCLUSIVE", cause, error);
    assertThat(
            ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))
                .filter(ProcessHandle::isAlive))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "gadget, gadget-client.js",
    "gadget, gadget-validator.js",
    "wrapper, wrapper-process.js"
  })
  void theNodeExamplesConform(String protocol, String program) throws InterruptedException {
    Programs.assumeInstalled("node", "--version");
    Invocation conform =
        Invocation.of(
            "conform",
            protocol,
            "--runs",
            "100",
            "--",
            "node",
            EXAMPLES.resolve(program).toString());
    assertThat(conform.status()).as(conform.out()).isZero();
  }

  /** One line of the examples, and a wrong one in its place. */
  private record Fault(String program, String right, String wrong) {
    Path plant(Path folder) throws IOException {
      Path copy = Files.createTempDirectory(folder, "fault");
      try (Stream<Path> files = Files.list(EXAMPLES)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Files.writeString(
              copy.resolve(file.getFileName()), Files.readString(file).replace(right, wrong));
        }
      }
      return copy.resolve(program);
    }
  }

  @Test
  void aVerdictThatCannotBeWrittenIsAnError() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();

    assertThat(Invocation.of("judge", "../examples/cluster-logs").status()).isZero();
    assertThat(Main.run(closed, new PrintWriter(err), "judge", "../examples/cluster-logs"))
        .isEqualTo(2);
    assertThat(err.toString()).contains("standard output cannot be written");
  }

  static List<Arguments> faults() {
    String client = "gadget-client.js";
    String validator = "gadget-validator.js";
    String process = "wrapper-process.js";
    String majority = "2 * stakeOf(ids, members) >";
    return List.of(
        Arguments.of(
            "gadget",
            "unexpected: {\"event\":\"confirmed\"",
            List.of(
                new Fault(
                    client, "this.seen.push(log);", "this.seen = [...this.seen, log].slice(-32);"),
                new Fault(client, "3 * start.delta", "2 * start.delta"),
                new Fault(client, majority, majority + "="),
                new Fault(validator, majority, majority + "="),
                new Fault(validator, "this.early.push(message)", "return"),
                new Fault(
                    validator,
                    "bookmarks.map(({ log }) => log)",
                    "bookmarks.flatMap(({ log }) => require('./logs').prefixesOf(log))"))),
        Arguments.of(
            "wrapper",
            "unexpected: {\"type\":\"finish-vote\"",
            List.of(
                new Fault(process, "this.execution.proposalsOf(view).length > 1", "false"),
                new Fault(process, majority, majority + "="))));
  }

  /** {@code conform} runs the cases of the vectors, so it gets only the first fault. */
  @ParameterizedTest
  @MethodSource("faults")
  void aOneLineFaultInAnExampleIsCaughtByConformAndByTheVectors(
      String protocol, String explanation, List<Fault> faults, @TempDir Path folder)
      throws IOException, InterruptedException {
    Programs.assumeInstalled("node", "--version");
    Invocation conform =
        Invocation.of("conform", protocol, "--", "node", faults.get(0).plant(folder).toString());
    assertThat(conform.status()).isEqualTo(1);
    assertThat(conform.out())
        .containsSubsequence(
            "Given these inputs",
            "expected:",
            "actual:",
            explanation,
            "need not be a bug",
            "fuzz " + protocol + " -- COMMAND");
    Path vectors = folder.resolve("vectors");
    Invocation.of("vectors", protocol, "--out", vectors.toString());
    assertThat(runVectors(EXAMPLES.resolve(faults.get(0).program), vectors))
        .contains(" 0 failed")
        .doesNotStartWith("0 passed");
    for (Fault fault : faults) {
      assertThat(runVectors(fault.plant(folder), vectors))
          .as(fault.toString())
          .containsPattern(" [1-9][0-9]* failed");
    }
  }

  private static String runVectors(Path program, Path vectors)
      throws IOException, InterruptedException {
    Process run =
        new ProcessBuilder(
                "node",
                EXAMPLES.resolve("run-vectors.js").toString(),
                program.toString(),
                vectors.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).as(said).isEqualTo(said.contains(" 0 failed") ? 0 : 1);
    return said;
  }
}

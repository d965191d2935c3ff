package dev.unfork.properties.internal.engine.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.fuzz.TraceFuzzer;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** For every protocol: the judge says of a run's trace what the monitors said of the run. */
class RoundTripTest {
  static List<Protocol<?>> protocols() {
    return Protocols.all();
  }

  // The median rule's lines are about many servers at once.
  static List<Protocol<?>> withFewParties() {
    return Protocols.all().stream().filter(protocol -> !"median".equals(protocol.id())).toList();
  }

  private static JsonSchema schema() throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(Files.readString(Path.of("../docs/trace.schema.json")));
  }

  private static void assertJudgedAlike(Scenario<?> scenario, String name) {
    RunResult run = scenario.tell().result();
    TraceReport report = Traces.judge(scenario.trace());
    if (report.events() > 0) {
      // A run is one of a campaign, which has its own demand for evidence.
      boolean idle = run.verdict() == Verdict.HOLDS && !report.hasEvidence();
      assertThat(report.verdict()).as(name).isEqualTo(idle ? Verdict.INCONCLUSIVE : run.verdict());
      assertThat(
              report.result().findings().stream()
                  .map(f -> f.lacking().isPresent() ? Finding.Status.HOLDS : f.status()))
          .as(name)
          .isEqualTo(Traces.statuses(run));
    }
  }

  @ParameterizedTest
  @MethodSource("protocols")
  <P extends Record> void randomRunsAndStoredScenarios(Protocol<P> protocol) {
    // A trace cannot name the 10,000 servers of that one.
    protocol.scenarios().stream()
        .filter(name -> !"lingering".equals(name))
        .forEach(name -> assertJudgedAlike(ScenarioReader.stored(protocol, name), name));
    for (long seed = 1; seed <= 120 / protocol.simulation().runCost(); seed++) {
      assertJudgedAlike(
          new Scenario<>(protocol, Optional.empty(), "", protocol.generate(seed)), "seed " + seed);
    }
  }

  /** A validator or a client of the gadget is late for a recovery that comes as the first ends. */
  @ParameterizedTest
  @CsvSource({"8, 3", "9, 3", "14, 4", "15, 4"})
  void aPartyMayEndOneRecoveryBeforeItHearsOfTheNext(int at, int late, @TempDir Path folder)
      throws IOException {
    String text =
        """
        {"format": 1, "protocol": "gadget", "plan": {
          "setup": {"parties": 4, "clients": ["p4"], "stakes": {"p2": 5}, "delta": 3},
          "network": {"delays": "slow"},
          "moves": [
            {"move": "submit", "transaction": "a"},
            {"move": "recover"},
            {"move": "recover", "recoveries": 1, "at": %d},
            {"move": "hear", "recoveries": 2, "at": 2, "who": ["p%d"]}]}}
        """
            .formatted(at, late);
    Path file = Files.writeString(folder.resolve("plan.json"), text);
    Scenario<?> scenario = ScenarioReader.file(file, protocols());

    assertThat(scenario.tell().result().verdict()).isEqualTo(Verdict.HOLDS);
    assertJudgedAlike(scenario, text);
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void eachVariantsTraceIsViolatedWithLinesThatShowIt(Protocol<?> protocol) throws IOException {
    JsonSchema schema = schema();
    for (Variant variant : protocol.variants()) {
      String trace = ScenarioReader.stored(protocol, variant.name()).trace();
      Optional<Finding> violation = Traces.judge(trace).result().violationOf(variant.violates());
      assertThat(violation).as(variant.name()).isPresent();
      assertThat(violation.get().shownBy()).as(variant.name()).isNotEmpty();
      trace
          .lines()
          .forEach(line -> assertThat(schema.validate(line, InputFormat.JSON)).as(line).isEmpty());
    }
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void noProperPartOfATraceHoldsOrIsViolated(Protocol<?> protocol) {
    byte[] whole = Traces.showcase(protocol).strip().getBytes(StandardCharsets.UTF_8);
    assertThat(Traces.judge(whole).verdict()).isEqualTo(Verdict.HOLDS);
    int header = Traces.showcase(protocol).indexOf('\n');
    // The time is quadratic, so of a long trace only the end is cut at every byte.
    for (int length = 0; length < whole.length; length += whole.length - length > 3_000 ? 11 : 1) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (length < header) {
        assertThatThrownBy(() -> Traces.judge(cut)).isInstanceOf(BadInput.class);
      } else {
        assertThat(Traces.judge(cut).verdict())
            .as("%d bytes", length)
            .isEqualTo(Verdict.INCONCLUSIVE);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("withFewParties")
  void oneFileForEachPartyGivesTheSameFindings(Protocol<?> protocol) throws IOException {
    List<String> lines = Traces.showcase(protocol).lines().toList();
    List<String> files = new ArrayList<>();
    for (JsonNode party : new ObjectMapper().readTree(lines.get(0)).get("parties")) {
      String own = ",\"party\":" + party;
      files.add(
          Stream.of(
                  Stream.of(lines.get(0).replaceFirst("\\{", "{\"self\":" + party + ",")),
                  lines.stream()
                      .skip(1)
                      .filter(line -> line.contains(own) || !line.contains("\"party\""))
                      .map(line -> line.replace(own, "")))
              .flatMap(part -> part)
              .collect(Collectors.joining("\n")));
    }
    TraceReport merged = Traces.judge(files.toArray(new String[0]));
    assertThat(Traces.statuses(merged.result()))
        .isEqualTo(Traces.statuses(Traces.judge(Traces.showcase(protocol)).result()));
    assertThat(merged.verdict()).isEqualTo(Verdict.HOLDS);
    String faulty = new ObjectMapper().readTree(lines.get(0)).get("faulty").toString();
    int forgotten =
        IntStream.iterate(1, k -> k + 1)
            .filter(k -> !faulty.contains("\"p" + k + "\""))
            .findFirst()
            .orElseThrow();
    files.remove(forgotten - 1);
    assertThatThrownBy(() -> Traces.judge(files.toArray(new String[0])))
        .hasMessageContaining("'p" + forgotten + "'");
  }

  /** Byte-level fuzzing seldom gets past the parser, so this garbles whole lines. */
  @ParameterizedTest
  @MethodSource("protocols")
  void eventsInAnyOrderGetAJudgementOrARefusal(Protocol<?> protocol) {
    SplittableRandom random = new SplittableRandom(1);
    for (Variant variant : protocol.variants()) {
      List<String> lines = ScenarioReader.stored(protocol, variant.name()).trace().lines().toList();
      for (int round = 0; round < 60; round++) {
        List<String> garbled = new ArrayList<>(lines);
        for (int edits = random.nextInt(1, 6); edits > 0; edits--) {
          int at = random.nextInt(1, lines.size() - 1);
          String other = lines.get(random.nextInt(1, lines.size() - 1));
          String time = lines.get(at).substring(0, lines.get(at).indexOf(','));
          garbled.set(
              at,
              switch (random.nextInt(4)) {
                case 0 -> "";
                case 1 ->
                    lines.get(at).replaceFirst("\"p\\d+\"", "\"p" + random.nextInt(1, 4) + "\"");
                case 2 -> lines.get(at).replace("\"add\"", "\"log\"");
                default -> garbled.get(at) + time + other.substring(other.indexOf(','));
              });
        }
        TraceFuzzer.fuzzerTestOneInput(String.join("\n", garbled).getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  @Test
  void theSchemaRefusesWhatTheJudgeDoes() throws IOException {
    JsonSchema schema = schema();
    assertThat(
            List.of(
                "{\"format\":1,\"protocol\":\"wrapper\",\"parties\":[\"a\"],\"faulty\":[]}",
                "{\"time\":1,\"event\":\"finalised\",\"log\":[]}",
                "{\"time\":1,\"event\":\"finalized\"}",
                "{\"time\":1,\"event\":\"finalized\",\"log\":[],\"add\":[]}",
                "{\"event\":\"woke\"}"))
        .allSatisfy(line -> assertThat(schema.validate(line, InputFormat.JSON)).isNotEmpty());
  }
}

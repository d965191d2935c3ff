package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No output changes by accident. */
@Execution(ExecutionMode.CONCURRENT)
class GoldenTest {
  private static final Path GOLDEN = Path.of("src", "test", "golden");
  private static final String DATA = "<script id=\"data\" type=\"application/json\">";

  private static final Map<String, String> PAGES = new ConcurrentSkipListMap<>();

  @TempDir private Path folder;

  /** It is here so that the stored runs are made only once. */
  @AfterAll
  static void theTreeTheTableAndTheSummaryAgreeAtEveryMoment(@TempDir Path shared)
      throws IOException, InterruptedException {
    Path page = shared.resolve("page.html");
    Invocation.of("run", "wrapper", "--report", page.toString());
    String pages =
        PAGES.entrySet().stream()
            .map(each -> "[" + TextNode.valueOf(each.getKey()) + "," + each.getValue() + "]")
            .collect(Collectors.joining(",", "[", "]"));
    String script =
        Files.readString(Path.of("src/test/resources/agreement.js"))
            + "return {wrong: "
            + pages.replace("<", "\\u003c")
            + ".flatMap(([name, data]) => disagreements(data).map(what => name + ': ' + what))};";

    assertThat(Browser.probe(page, script).get("wrong")).isEmpty();
  }

  static Stream<String> protocols() throws IOException {
    return catalogue().map(protocol -> protocol.get("id").asText());
  }

  static Stream<String> scenarios() throws IOException {
    return catalogue()
        .flatMap(protocol -> protocol.get("scenarios").findValuesAsText("name").stream());
  }

  static Stream<Arguments> variants() throws IOException {
    return catalogue()
        .flatMap(
            protocol ->
                protocol.get("variants").findValuesAsText("name").stream()
                    .map(name -> Arguments.of(protocol.get("id").asText(), name)));
  }

  private static Stream<JsonNode> catalogue() throws IOException {
    return Invocation.of("list", "--json").json().get("protocols").valueStream();
  }

  static List<Path> releasedScenarios() {
    return Released.files("scenarios");
  }

  static List<Path> releasedTraces() {
    return Released.files("traces");
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void aStoredScenario(String name) throws IOException, NoSuchAlgorithmException {
    check("run/" + name, run(name));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aStoredCounterexample(String protocol, String variant)
      throws IOException, NoSuchAlgorithmException {
    check("run/" + protocol + "/" + variant, run(protocol, "--variant", variant));
  }

  // Between them they have the moves that no stored scenario has.
  @ParameterizedTest
  @MethodSource("releasedScenarios")
  void aReleasedScenario(Path file) throws IOException, NoSuchAlgorithmException {
    check(nameOf(file), run(file.toString()));
  }

  @ParameterizedTest
  @MethodSource("releasedTraces")
  void aReleasedTrace(Path file) throws IOException, NoSuchAlgorithmException {
    Path report = folder.resolve("report.html");
    Invocation judge = Invocation.of("judge", file.toString(), "--report", report.toString());
    check(
        nameOf(file),
        shown(judge).replace(report.toString(), "REPORT")
            + digest("json", Invocation.of("judge", file.toString(), "--json").out())
            + digest("report", data(report)));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void aShortCampaign(String protocol) throws IOException {
    String runs = "median".equals(protocol) ? "3" : "30";
    Invocation fuzz = Invocation.of("fuzz", protocol, "--runs", runs, "--threads", "1", "--json");
    check("fuzz/" + protocol, fuzz.json().toPrettyString() + "\nstatus " + fuzz.status() + "\n");
  }

  @Test
  void theList() throws IOException, NoSuchAlgorithmException {
    check(
        "list",
        shown(Invocation.of("list")) + digest("json", Invocation.of("list", "--json").out()));
  }

  @Test
  void theHelp() throws IOException {
    check("help/unfork", shown(Invocation.of("--help")));
    for (String command : Main.commandLine().getSubcommands().keySet()) {
      check("help/" + command, shown(Invocation.of(command, "--help")));
    }
  }

  @Test
  void blameAndBounds() throws IOException {
    check("blame", shown(Invocation.of("blame", "../examples/cometbft", "--json")));
    check("bounds", shown(Invocation.of("bounds", "-n", "100")));
  }

  private String run(String... subject) throws IOException, NoSuchAlgorithmException {
    Path trace = folder.resolve("trace.jsonl");
    Path report = folder.resolve("report.html");
    Invocation story = call(subject, "--trace", trace.toString(), "--report", report.toString());
    if (Files.notExists(trace)) {
      // Too many servers for a trace, and so many that the run is made only once.
      return story.err() + shown(call(subject));
    }
    PAGES.put(String.join(" ", subject), data(report));
    return shown(story).replace(report.toString(), "REPORT")
        + digest("json", call(subject, "--json").out())
        + digest("trace", Files.readString(trace))
        + digest("report", data(report));
  }

  private static Invocation call(String[] subject, String... flags) {
    return Invocation.of(
        Stream.of(new String[] {"run"}, subject, flags).flatMap(Stream::of).toArray(String[]::new));
  }

  private static String nameOf(Path released) {
    return released.subpath(1, released.getNameCount()).toString().replaceFirst("\\.jsonl?$", "");
  }

  /** Without its origin, which has temporary paths and the version. */
  private static String data(Path report) throws IOException {
    String json = Files.readString(report).split(DATA)[1].split("</script>")[0];
    return ((ObjectNode) new ObjectMapper().readTree(json)).without("origin").toString();
  }

  private static String shown(Invocation call) {
    return call.out() + "\nstatus " + call.status() + "\n";
  }

  private static String digest(String name, String text) throws NoSuchAlgorithmException {
    byte[] hash =
        MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
    return name + " " + HexFormat.of().formatHex(hash, 0, 16) + "\n";
  }

  private static void check(String name, String actual) throws IOException {
    Golden.assertHolds(GOLDEN.resolve(name + ".txt"), actual);
  }
}

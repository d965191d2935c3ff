package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.verify.Row;
import dev.unfork.properties.internal.engine.verify.Verification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** The reports, as a reader meets them. */
class ReportTest {
  private static final String GLANCE =
      "return {verdict: text('verdict'), chips: document.querySelectorAll('.chip').length, story: text('story'), states: text('states'), tree: $('ledgers')?.textContent, clock: text('clock'), red: pixels(0xff1e26b3), blue: pixels(0xffb27200)};";

  @TempDir private Path folder;

  private Path report(int status, String... args) {
    Path file = folder.resolve("a report.html");
    Invocation call =
        Invocation.of(
            Stream.concat(Stream.of(args), Stream.of("--report", file.toString()))
                .toArray(String[]::new));
    assertThat(call.status()).as(call.err()).isEqualTo(status);
    return file;
  }

  @Test
  void theForkIsSteppedThroughByKeyboardAndMouse() throws IOException, InterruptedException {
    JsonNode seen =
        Browser.probe(
            report(0, "run", "wrapper"),
            """
        const seen = {end: text("ledgers"), recovery: pixels(0xffa3e3ff), faulty: pixels(0xffdadcfb)};
        press("Home");
        for (let k = 0; k < 4; k++) press("ArrowRight");
        Object.assign(seen, {fork: text("clock"), states: text("states"), tree: text("ledgers")});
        $("next").click();
        seen.quiet = text("story");
        press("m");
        seen.talk = text("story");
        const {left, width} = $("timeline").getBoundingClientRect();
        $("timeline").dispatchEvent(new PointerEvent("pointerdown", {buttons: 1, clientX: left + width}));
        return {...seen, clicked: text("clock"), fetched: performance.getEntriesByType("resource").length};
        """);

    assertThat(seen.get("end").asText())
        .containsSubsequence("deposit", "new genesis", "right1", "rolled back");
    assertThat(List.of(seen.get("recovery").asInt(), seen.get("faulty").asInt()))
        .allMatch(pixels -> pixels > 10_000);
    assertThat(seen.get("fork").asText()).isEqualTo("t=23");
    assertThat(seen.get("states").asText())
        .contains("p1execution 1[deposit left1]", "p2faulty", "p5execution 1[deposit right1]");
    assertThat(seen.get("tree").asText()).contains("p1 p3", "p5 p7").doesNotContain("rolled back");
    assertThat(seen.get("quiet").asText()).doesNotContain(" from p1");
    assertThat(seen.get("talk").asText()).contains(" from p1");
    assertThat(seen.get("clicked").asText()).isEqualTo("t=144");
    assertThat(seen.get("fetched").asInt()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"gadget, only seen", "epoch, pay", "repair, rolled back", "median, 1/2/pay"})
  void eachShowcaseHasItsLedgerTree(String protocol, String inTree)
      throws IOException, InterruptedException {
    JsonNode seen = Browser.probe(report(0, "run", protocol), GLANCE);

    assertThat(seen.get("verdict").asText()).isEqualTo("holds");
    assertThat(seen.get("chips").asInt()).isEqualTo(Protocols.named(protocol).properties().size());
    assertThat(seen.get("tree").asText()).contains(inTree);
    assertThat(seen.get("states").asText())
        .contains("median".equals(protocol) ? "useful" : "faulty");
  }

  @Test
  void aCounterexampleOpensAtItsViolation() throws IOException, InterruptedException {
    JsonNode checked =
        Browser.probe(report(1, "check", "gadget", "--variant", "no-freeze"), GLANCE);
    JsonNode fuzzed =
        Browser.probe(
            report(
                1,
                "fuzz",
                "gadget",
                "--variant",
                "no-freeze",
                "--out",
                folder.resolve("s.json").toString()),
            GLANCE);

    for (JsonNode seen : List.of(checked, fuzzed)) {
      assertThat(seen.get("verdict").asText()).isEqualTo("violated");
      assertThat(seen.get("red").asInt()).isGreaterThan(100);
      assertThat(seen.get("blue").asInt()).isPositive();
      assertThat(seen.get("story").asText()).contains(seen.get("clock").asText() + "p", "confirms");
    }
  }

  @Test
  void aLargeTraceStaysSmallOnThePageAndItsNamesStayText()
      throws IOException, InterruptedException {
    String hostile = "</script><img src=x onerror=\"document.title='run'\"><!--/* script */\u2028";
    List<String> names =
        IntStream.range(0, 31).mapToObj(party -> party == 0 ? hostile : "node " + party).toList();
    ObjectNode header =
        Wire.object().put("format", 1).put("protocol", "wrapper").put("deltaStar", 5);
    names.forEach(header.putArray("parties")::add);
    header.putArray("faulty");
    StringBuilder trace = new StringBuilder(header + "\n");
    for (int event = 0; event < 100_006; event++) {
      ObjectNode line =
          Wire.object()
              .put("time", 1_800_000_000_000L + event / 31)
              .put("event", "finalized")
              .put("party", names.get(event % 31));
      line.putArray("add").add(event == 100_005 ? hostile : "tx" + event / 31);
      trace.append(line).append('\n');
    }
    Path file = Files.writeString(folder.resolve("t.jsonl"), trace + "{\"event\":\"end\"}\n");

    JsonNode seen =
        Browser.probe(
            report(1, "judge", file.toString()),
            """
        const seen = {states: text("states"), tree: text("ledgers"), images: document.images.length, title: document.title};
        press("+");
        press("ArrowLeft");
        return {...seen, clock: text("clock"), elements: document.querySelectorAll("*").length};
        """);

    assertThat(seen.get("states").asText()).contains(hostile, "(3226 entries)");
    assertThat(seen.get("tree").asText()).contains(hostile, "3,224 entries");
    assertThat(seen.get("images").asInt()).isZero();
    assertThat(seen.get("title").asText()).isEqualTo("violated: A trace of wrapper");
    assertThat(seen.get("clock").asText()).isEqualTo("t=1800000003224");
    assertThat(seen.get("elements").asInt()).isLessThan(2_000);
  }

  // The searches and the conformance of the other protocols have tests of their own.
  @Test
  void verifyGivesAllFourKindsOfEvidenceAsAPageAndAsJunit() throws Exception {
    Path junit = folder.resolve("junit.xml");
    Path page = folder.resolve("evidence.html");
    Invocation verify =
        Invocation.of(
            "verify", "median", "--json", "--junit", junit.toString(), "--report", page.toString());
    assertThat(verify.status()).as(verify.out() + verify.err()).isZero();
    Released.assertKept("json-verify", Surface.ofJson("verify", verify.json()));
    Document xml =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(junit.toFile());

    assertThat(Files.readString(junit))
        .contains(
            "median.model",
            "median.search",
            "median.conformance",
            "median.variant",
            "tests=\""
                + xml.getElementsByTagName("testcase").getLength()
                + "\" failures=\"0\" errors=\"0\"");
    assertThat(xml.getElementsByTagName("skipped").getLength()).isPositive();
    assertThat(Browser.probe(page, "return {page: text('page')};").get("page").asText())
        .containsSubsequence(
            "first-window", "Availability", "caught after", "caught at run", "not in this profile");
  }

  @Test
  void junitTellsAViolationFromNoVerdict() {
    Function<Verdict, Row> row =
        verdict ->
            new Row(
                Row.Kind.MODEL,
                "m",
                "",
                Map.of(),
                verdict,
                Optional.empty(),
                "a <b> \u0001",
                List.of());

    assertThat(
            EvidenceFiles.junit(
                List.of(
                    new Verification.Report(
                        "p", Stream.of(Verdict.values()).map(row).toList(), List.of(), List.of()))))
        .contains("failures=\"1\" errors=\"1\"", "<failure message=\"a &lt;b&gt;  \"", "<error ");
  }
}

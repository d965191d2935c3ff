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
        seen.aside = text("ledgers");
        seen.quiet = text("story");
        press("m");
        seen.talk = text("story");
        const {left, width} = $("timeline").getBoundingClientRect();
        $("timeline").dispatchEvent(new PointerEvent("pointerdown", {buttons: 1, clientX: left + width}));
        return {...seen, clicked: text("clock"), fetched: performance.getEntriesByType("resource").length};
        """);

    assertThat(seen.get("end").asText())
        .containsSubsequence(
            "deposit", "new genesis", "left1", "rolled back, then redone", "right1", "rolled back");
    assertThat(seen.get("aside").asText())
        .containsSubsequence("deposit", "strongly final", "left1", "set aside")
        .doesNotContain("rolled back");
    assertThat(List.of(seen.get("recovery").asInt(), seen.get("faulty").asInt()))
        .allMatch(pixels -> pixels > 10_000);
    assertThat(seen.get("fork").asText()).isEqualTo("t=23");
    assertThat(seen.get("states").asText())
        .contains(
            "p1execution 1[deposit left1][deposit]", "p2faulty", "p5execution 1[deposit right1]");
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

  @ParameterizedTest
  @CsvSource({
    "0, run wrapper",
    "0, run median",
    "1, blame ../examples/cometbft",
    "1, check wrapper --variant unchecked-qc"
  })
  void aPageFitsAPhoneAndSaysHowToMakeItAgain(int status, String command)
      throws IOException, InterruptedException {
    JsonNode seen =
        Browser.probeOnPhone(
            report(status, command.split(" ")),
            "return {width: document.documentElement.scrollWidth, paper: getComputedStyle(document.body).backgroundColor, origin: text('origin')};");

    assertThat(seen.get("width").asInt()).isBetween(350, 390);
    assertThat(seen.get("paper").asText()).isEqualTo("rgb(20, 24, 29)");
    assertThat(seen.get("origin").asText())
        .contains(
            "Source: " + command.split(" ")[1],
            "Made by unfork ",
            "unfork " + command + " --report '",
            "a report.html'");
  }

  @ParameterizedTest
  @CsvSource({"0, run repair, f*", "1, blame ../examples/cometbft, ρ_C"})
  void aPhoneSaysWhatScrollsSidewaysAndWhatTheTermsMean(int status, String command, String term)
      throws IOException, InterruptedException {
    JsonNode seen =
        Browser.probeOnPhone(
            report(status, command.split(" ")),
            """
        const panes = [...document.querySelectorAll(".scroll, .wide")], isCut = pane => pane.scrollWidth > pane.clientWidth + 1;
        return {cut: panes.filter(isCut).length, wrong: panes.filter(pane => isCut(pane) === pane.previousSibling.hidden).length,
            terms: panes.at(-1).textContent, heads: [...document.querySelectorAll("th")].map(head => head.textContent).join()};
        """);

    assertThat(seen.get("cut").asInt()).isPositive();
    assertThat(seen.get("wrong").asInt()).isZero();
    assertThat(seen.get("terms").asText()).contains(term).doesNotContain("bookmark");
    assertThat(seen.get("heads").asText()).doesNotContain("moniker");
  }

  @Test
  void everyViolationAndEveryMessageCanBeReached() throws IOException, InterruptedException {
    Path trace = folder.resolve("t.jsonl");
    JsonNode run =
        Browser.probe(
            report(1, "run", "wrapper", "--variant", "unchecked-qc", "--trace", trace.toString()),
            """
        const data = JSON.parse(text("data")), visit = (key, times) => Array.from({length: times}, () => (press(key), text("clock")));
        const broken = data.properties.filter(each => each.status === "violated").map(each => "t=" + each.time);
        const seen = {broken, visited: visit("v", broken.length), link: $("clock").hash, now: text("clock"), labels: data.run.labels.join()};
        $("timeline").dispatchEvent(new PointerEvent("pointermove", {buttons: 1, pointerType: "touch", clientX: 0}));
        $("states").dispatchEvent(new KeyboardEvent("keydown", {key: "Home", bubbles: true}));
        seen.unmoved = text("clock");
        press("m");
        press("Home");
        const stops = visit("ArrowRight", 300);
        press("Home");
        return {...seen, missed: data.run.messages.filter(message => message[2] > 0 && !stops.includes("t=" + message[2])).length,
            idle: visit("n", 5).filter(time => !broken.includes(time) && !data.run.steps.some(step => "t=" + step[0] === time)).length};
        """);
    JsonNode judged =
        Browser.probe(
            report(1, "judge", trace.toString()),
            "return {cited: document.querySelector('.cited').textContent};");

    assertThat(run.get("visited")).hasSizeGreaterThan(1).containsAll(run.get("broken"));
    assertThat(run.get("link").asText()).isEqualTo(run.get("now").asText().replace("t=", "#at="));
    assertThat(run.get("unmoved")).isEqualTo(run.get("now"));
    assertThat(run.get("labels").asText()).contains("removed: ");
    assertThat(List.of(run.get("missed").asInt(), run.get("idle").asInt())).containsOnly(0);
    assertThat(Invocation.of("judge", trace.toString()).out())
        .contains(judged.get("cited").asText());
  }

  @Test
  void aStepOfTlcShowsOldValuesMessagesAndGlobalPairs() throws IOException, InterruptedException {
    JsonNode seen =
        Browser.probe(
            report(1, "check", "wrapper", "--variant", "unchecked-qc"),
            """
        const turn = [...$("states").querySelectorAll("tr")].find(row => row.cells[0].textContent === "turn");
        const seen = {cells: turn.cells.length, turn: turn.cells[1].textContent, old: $("states").querySelectorAll("del").length};
        press("m");
        press("ArrowLeft");
        return {...seen, messages: JSON.parse(text("data")).run.messages.length};
        """);

    assertThat(seen.get("cells").asInt()).isEqualTo(2);
    assertThat(seen.get("turn").asText()).startsWith("<<");
    assertThat(List.of(seen.get("old").asInt(), seen.get("messages").asInt())).doesNotContain(0);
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
  void aSavedFailureSaysHowToReplayItAndThatItsRuleIsWrong()
      throws IOException, InterruptedException {
    String saved = folder.resolve("s.json").toString();
    JsonNode seen =
        Browser.probe(
            report(1, "fuzz", "gadget", "--variant", "no-freeze", "--out", saved),
            """
        return {replay: text("replay"), variant: text("variant"), tree: text("ledgers"), story: text("story"), chips: document.querySelector(".chips").textContent};
        """);

    assertThat(seen.get("replay").asText()).endsWith("unfork run " + saved);
    assertThat(seen.get("variant").asText()).contains("no-freeze", "on purpose");
    assertThat(seen.get("tree").asText()).contains("rolled back by some").doesNotContain("redone");
    assertThat(seen.get("story").asText()).doesNotContain("freezes");
    assertThat(seen.get("chips").asText())
        .contains("SameGenesis (no case came up)")
        .doesNotContain("Liveness (");
  }

  @Test
  void aCampaignWithATimeLimitSaysWhichRunsItMade() throws IOException {
    Path page = report(0, "fuzz", "gadget", "--runs", "3", "--seed", "7", "--for", "10m");

    assertThat(Files.readString(page)).contains("give --seed 7 --runs 3,", "FollowTheLeader");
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
            "Not run: wrapper",
            "median: properties",
            "first-window",
            "Availability",
            "caught after",
            "caught at run",
            "not in this profile");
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

package dev.unfork.properties.internal.engine.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.Oracle;
import dev.unfork.properties.internal.engine.judge.Finding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Traces as people write and save them. */
class TraceFileTest {
  private static final String HEADER =
      "{'format':1,'protocol':'wrapper','parties':['Zoë','東京','c','d'],'faulty':['c','d'],'deltaStar':500,'ell':3000,'waive':['UniqueFinish','LogMatchesFinality']}\n"
          .replace('\'', '"');
  private static final String GOOD =
      HEADER
          + """
      {"time":100,"event":"finalized","party":"Zoë","add":["tx1"]}
      {"time":180,"event":"finalized","party":"東京","log":["tx1"]}
      {"time":1100,"event":"strongly-finalized","party":"Zoë","add":["tx1"]}
      {"time":2000,"event":"recovery-began","party":"Zoë","guilty":["c","d"]}
      {"time":2500,"event":"recovery-began","party":"東京","guilty":["c","d"]}
      {"time":6100,"event":"restarted","party":"Zoë","members":["Zoë","東京"],"log":["tx1"]}
      {"time":6200,"event":"restarted","party":"東京","members":["Zoë","東京"],"add":["tx1"]}
      {"time":9000,"event":"end"}
      """;
  private static final String LATE = GOOD.replace("2500", "2501");

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    }
    return packed.toByteArray();
  }

  private static List<byte[]> spellings(String trace) throws IOException {
    List<byte[]> all = new ArrayList<>();
    Stream.of(
            trace,
            "\uFEFF" + trace,
            trace.replace("\n", "\r\n"),
            "\n" + trace.replace("\n", "\n \t\n"),
            trace.strip(),
            trace.replaceAll("\\{(\"time\":\\d+),(.*)}", "{$2,$1}"),
            trace.replace("}\n", ",\"level\":{\"a\":[1]},\"keep\":null}\n"),
            trace.replaceAll(":(\\d+)", ":\"$1\""),
            trace.replaceAll(":(\\d+)", ":$1.0"),
            trace
                .replaceAll("\"time\":(\\d{3}),", "\"time\":0$1,")
                .replaceAll("\"time\":(\\d{4}),", "\"time\":170000000$1,"),
            "[" + trace.strip().replace("\n", ",") + "]",
            "[\n" + trace.strip().replace("\n", ",\n").replace(",\"", ",\n  \"") + "\n]\n")
        .forEach(text -> all.add(text.getBytes(StandardCharsets.UTF_8)));
    for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      all.addAll(
          List.of(
              trace.getBytes(charset),
              ("\uFEFF" + trace).getBytes(charset),
              gzip(("\uFEFF" + trace).getBytes(charset))));
    }
    all.add(gzip(trace.getBytes(StandardCharsets.UTF_8)));
    return all;
  }

  @Test
  void everySpellingGivesTheSameVerdictToTheTimeslot() throws IOException {
    assertThat(spellings(GOOD))
        .allSatisfy(bytes -> assertThat(Traces.judge(bytes).verdict()).isEqualTo(Verdict.HOLDS));
    assertThat(spellings(LATE))
        .allSatisfy(
            bytes ->
                assertThat(Traces.judge(bytes).result().violations())
                    .singleElement()
                    .satisfies(
                        finding ->
                            assertThat(finding.breach().orElseThrow())
                                .contains("2500, 東京 had not begun")));
  }

  @Test
  void whatIsLackingIsUndecidedAndHoldsOnlyIfWaived() {
    TraceReport report = Traces.judge(GOOD.replace("\"UniqueFinish\",", ""));
    assertThat(report.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(TraceWording.conclusion(report)).contains("\"waive\": [\"UniqueFinish\"]");
    assertThat(Traces.finding(Traces.judge(GOOD), "UniqueFinish").status())
        .isEqualTo(Finding.Status.UNDECIDED);
    assertThat(Stream.of(",\"ell\":3000", ",\"guilty\":\\[[^]]*]", ".*strongly.*"))
        .allSatisfy(
            part ->
                assertThat(Traces.judge(GOOD.replaceAll(part, "")).verdict())
                    .isEqualTo(Verdict.INCONCLUSIVE));
  }

  @Test
  void aWaiverExcusesNeitherAViolationNorAnOpenDeadline() {
    UnaryOperator<String> waived =
        trace ->
            trace.replace(
                "\"waive\":[", "\"waive\":[\"RecoveryStartsTogether\",\"RecoveryDeadline\",");
    assertThat(Traces.judge(waived.apply(LATE)).verdict()).isEqualTo(Verdict.VIOLATED);
    String stuck = waived.apply(GOOD.replaceAll(".*restarted.*", ""));
    assertThat(Traces.finding(Traces.judge(stuck), "RecoveryDeadline").status())
        .isEqualTo(Finding.Status.UNDECIDED);
    assertThat(Traces.judge(stuck.replace("9000", "14999")).verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Traces.judge(stuck.replace("9000", "15000")).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aStrongLogMayNotShrinkAndTheFaultyAloneShowNothing() {
    String shrunk =
        GOOD.replace(
            "{\"time\":2000,",
            "{\"time\":1200,\"event\":\"strongly-finalized\",\"party\":\"Zoë\",\"keep\":0}{\"time\":2000,");
    assertThat(Traces.finding(Traces.judge(shrunk), "StrongFinalityKept").status())
        .isEqualTo(Finding.Status.VIOLATED);
    assertThat(Traces.judge(GOOD.replaceAll("\"party\":\"[^\"]*", "\"party\":\"d")).verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }

  private static TraceReport judgeEvents(String header, String... events) {
    String lines =
        Stream.of(events)
            .map(
                event ->
                    "{\"time\":"
                        + event
                            .replaceFirst(" (\\S+) (\\S+) ?", ",'event':'$1','party':'$2',")
                            .replace('\'', '"')
                            .replaceAll(",$", "")
                        + "}\n")
            .collect(Collectors.joining());
    return Traces.judge(header + lines + "{\"time\":99000,\"event\":\"end\"}");
  }

  @Test
  void aForkMustLeadToARecovery() {
    TraceReport report =
        judgeEvents(
            HEADER,
            "100 finalized Zoë 'log':['x']",
            "120 finalized 東京 'log':['y']",
            "400 finalized Zoë 'log':['y','x']",
            "450 finalized 東京 'add':['x']");
    assertThat(Traces.finding(report, "RecoveryStartsTogether").breach().orElseThrow())
        .startsWith("at t=620");
  }

  @Test
  void aPersonalBoundDoesNotSwitchOffTheCommonOne() {
    String trace =
        GOOD.replace("\"ell\"", "\"ownBounds\":{\"Zoë\":1,\"東京\":1},\"ell\"")
            .replaceAll("\\],\"(log|add)\":\\[\"tx1\"", "],\"log\":[");
    assertThat(Traces.finding(Traces.judge(trace), "RollbackBounded").status())
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void aForkExcusesAStallBeforeItAndAFaultyPartysFileMayEndEarly() {
    String stalled =
        HEADER
            + """
     {"time":0,"event":"submitted","party":"Zoë","transaction":"t"}
     {"time":5000,"event":"finalized","party":"Zoë","log":["x"]}
     {"time":5010,"event":"finalized","party":"東京","log":["y"]}
     {"time":5100,"event":"end"}
     """;
    assertThat(Traces.judge(stalled).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Traces.judge(GOOD, HEADER.replaceFirst("\\{", "{\"self\":\"c\",")).verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @Test
  void aRecoveryThatBeginsAsAnotherProcessRestartsLosesNoTransaction() {
    assertThat(
            Oracle.judge(List.of(Path.of("src/test/resources/recovery-as-another-restarts.jsonl")))
                .holds())
        .isTrue();
  }

  @Test
  void conflictingCommitsWithNoRecoveryCannotBeWaived() {
    String trace =
        HEADER.replace("\"waive\":[", "\"waive\":[\"ForkConvicts\",\"StrongFinalityKept\",")
            + """
        {"time":100,"event":"finalized","party":"Zoë","add":["tx1"]}
        {"time":100,"event":"finalized","party":"東京","add":["tx1"]}
        {"time":200,"event":"committed","party":"Zoë","height":2,"block":"X"}
        {"time":200,"event":"committed","party":"東京","height":2,"block":"Y"}
        {"time":9000,"event":"end"}
        """;
    assertThat(Traces.judge(trace).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Traces.judge(trace.replace("\"Y\"", "\"X\"")).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void aGadgetsRecoveryMustComeToItsEnd() {
    String trace =
        """
     {"format":1,"protocol":"gadget","parties":["v","c"],"clients":["c"],"faulty":[],"delta":10,"waive":["Liveness","CertifiablySafe","BroadcastValid","BroadcastAgreed","BroadcastUnique"]}
     {"time":5,"event":"recover","instance":2,"members":["v"]}
     {"time":15,"event":"restarted","party":"v","log":[]}
     {"time":35,"event":"restarted","party":"c","log":[]}
     {"time":99,"event":"end"}
     """;
    assertThat(Traces.judge(trace).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(Traces.judge(trace.replace(":15", ":16")).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(Traces.judge(trace.replaceAll(".*:35.*", "")).verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void aBreachOutsideTheAssumptionsIsShownButNotPromised() {
    TraceReport report = Traces.judge(LATE.replace("\"ell\"", "\"maxDelay\":501,\"ell\""));
    assertThat(report.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(String.join("\n", TraceWording.lines(report)))
        .contains(
            "Broken, but not promised: RecoveryStartsTogether", "a:5", "outside the guarantee");
  }

  @Test
  void aTraceWithNoEventsOrACutOneNeverHolds() throws IOException {
    byte[] packed = gzip(GOOD.getBytes(StandardCharsets.UTF_8));
    assertThat(
            List.of(
                Traces.judge(HEADER),
                Traces.judge(HEADER + "{\"event\":\"end\"}"),
                Traces.judge(Arrays.copyOf(packed, packed.length - 4)),
                Traces.judge("[" + GOOD.strip().replace("\n", ",")),
                Traces.judge(GOOD, ""),
                Traces.judge(GOOD, "{\"event\":\"end\",\"time\":3000}")))
        .allSatisfy(report -> assertThat(report.verdict()).isEqualTo(Verdict.INCONCLUSIVE));
    assertThat(Traces.judge(LATE.replaceAll(".*\"end\".*", "")).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "format":1                 | "format":2                  | a:1: format 2 is unknown
      "wrapper"                  | "raft"                      | a:1: "protocol" needs one of wrapper
      "faulty"                   | "fualty"                    | a:1: there is no field 'fualty'; did you mean 'faulty'?
      "c","d"],"faulty"          | "c","c"],"faulty"           | a:1: "parties" has 'c' twice
      "UniqueFinish"             | "Unique"                    | a:1: "waive" names 'Unique'
      "ell"                      | "rhoC":0.33,"ell"           | a:1: "rhoC" needs a string
      "format":1                 | "event":"finalized"         | a:1: the first line must be the header
      "time":180                 | "time":"noon"                | a:3: "time" needs a number
      "time":180                 | "time":99                   | a:3: the time goes back from 100 to 99
      "time":180                 | "time":180,"time":181       | a:3: not valid JSON: Duplicate field
      "time":180                 | time:180                    | a:3: not valid JSON
      "strongly-finalized"       | "strong"                    | a:4: there is no event 'strong'
      "東京","log"               | "Kyoto","log"               | a:3: "party" names 'Kyoto'
      "東京","log"               | "東京","keep":0,"log"       | a:3: give the log either whole
      "東京","log":["tx1"]       | "東京","keep":1             | a:3: "keep" needs a whole number from 0 to 0
      "東京","log":["tx1"]       | "東京","log":"tx1"          | a:3: "log" needs a list
      2500,"event":"recovery-began" | 2500,"event":"restarted","members":["c"],"log":[] | a:6: '東京' restarts, but has no recovery-began
      "event":"end"}             | "event":"end"} {"time":9000} | a:9: nothing may follow the end line
      {"time":9000,"event":"end"} | 9000                       | a:9: each line must be a JSON object
      """)
  void aMistakeGetsItsFileLineAndCause(String right, String wrong, String message) {
    assertThatThrownBy(() -> Traces.judge(GOOD.replace(right, wrong)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void otherEncodingsAndHeadersThatDisagreeAreRefused() {
    byte[] latin =
        (HEADER.replaceAll("Zoë|東京", "x").replaceFirst("\"x\"", "\"y\"") + "\n{\"party\":\"Zoë\"}")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Traces.judge(latin)).hasMessageStartingWith("t:3: this is not UTF-8");
    assertThatThrownBy(() -> Traces.judge(GOOD, HEADER.replace("500", "501")))
        .hasMessageStartingWith("b:1: \"deltaStar\" differs from that of a:1");
  }

  @Test
  void headersMaySpellTheSameValueDifferently() {
    String respelt = HEADER.replace("500", "\"500\",\"stakes\":null");

    assertThat(Traces.judge(GOOD, respelt).verdict()).isEqualTo(Traces.judge(GOOD).verdict());
    assertThatThrownBy(() -> Traces.judge(GOOD, HEADER.replace("500", "\"501\"")))
        .hasMessageStartingWith("b:1: \"deltaStar\" differs");
  }

  @Test
  void inputPastALimitIsRefusedWithoutBeingReadToItsEnd() {
    BiFunction<String, Character, InputStream> endless =
        (start, filler) ->
            new SequenceInputStream(
                new ByteArrayInputStream((HEADER + start).getBytes(StandardCharsets.UTF_8)),
                new InputStream() {
                  @Override
                  public int read() {
                    return filler;
                  }
                });
    assertThatThrownBy(() -> Oracle.judge(endless.apply("{\"a\":\"", 'x')))
        .hasMessageStartingWith("trace:2: a line may have at most");
    assertThatThrownBy(() -> Oracle.judge(endless.apply("{\"a\":", '[')))
        .hasMessageStartingWith("trace:2: JSON may be nested at most 32");
    String crowd =
        IntStream.range(0, 999)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "[", ","));
    assertThatThrownBy(() -> Traces.judge(HEADER.replaceFirst("\\[", crowd)))
        .hasMessageContaining("1 to 1000 parties, not 1003");
  }
}

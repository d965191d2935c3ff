package dev.unfork.properties.internal.engine.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.Oracle;
import dev.unfork.properties.internal.engine.json.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What real processes write: several files, loggers, clocks and kills. */
class ClusterLogsTest {
  private static final long EPOCH = 1_772_442_000_000L;
  private static final Pattern TIME = Pattern.compile("\"time\":(\\d+)");
  private static final String HEADER =
      json(
          "{'format':1,'protocol':'ledger','parties':['a','b','c','d'],'faulty':['d'],'deadline':200}\n");

  /** With c just in time. */
  private static final String LINES =
      json(
          """
      {'time':0,'event':'submitted','party':'a','transaction':'x'}
      {'time':10,'event':'finalized','party':'a','add':['x']}
      {'time':20,'event':'finalized','party':'b','add':['x']}
      {'time':200,'event':'finalized','party':'c','add':['x']}
      {'time':900,'event':'end'}
      """);

  private static final String LATE = LINES.replace(":200", ":207");

  private static String json(String text) {
    return text.replace('\'', '"');
  }

  private static String header(String more) {
    return HEADER.replace("}", json("," + more + "}"));
  }

  private static String timed(String lines, LongFunction<String> spelling) {
    return TIME.matcher(lines)
        .replaceAll(time -> "\"time\":" + spelling.apply(EPOCH + Long.parseLong(time.group(1))));
  }

  private static String told(String... files) {
    return String.join("\n", TraceWording.lines(Traces.judge(files)));
  }

  private static Verdict verdict(String... files) {
    return Traces.judge(files).verdict();
  }

  static List<UnaryOperator<String>> spellings() {
    UnaryOperator<String> withUnit =
        trace -> trace.replace("\"deadline\":200", "\"deadline\":\"0.2s\"");
    return List.of(
        trace -> timed(trace, ms -> ms + ".25"),
        trace -> timed(withUnit.apply(trace), ms -> ms + "000001"),
        trace -> timed(withUnit.apply(trace), ms -> "\"" + ms + "000\""),
        trace ->
            timed(
                trace.replace("e\":200}", "e\":0.2}"), ms -> BigDecimal.valueOf(ms, 3).toString()),
        trace -> timed(trace, ms -> "\"" + Instant.ofEpochMilli(ms) + "\""),
        trace ->
            timed(
                trace.replace("e\":200}", "e\":\"PT0.2S\"}"),
                ms ->
                    "\""
                        + Instant.ofEpochMilli(ms).atOffset(ZoneOffset.ofHours((int) (ms % 7)))
                        + "\""),
        trace -> withUnit.apply(trace).replace("\"format\"", "\"timeUnit\":\"ms\",\"format\""),
        trace -> trace.replaceAll("(?m)^\\{", "[main] hello {x}\n[main] {\"peer\":1} INFO {"),
        trace -> trace.replaceAll("(?m)^\\{", "{\"level\":\"info\",\"msg\":\"up\"}\n{"),
        trace ->
            trace
                .lines()
                .flatMap(
                    line -> Stream.of("starting\n", line.substring(0, 9), line.substring(9) + "\n"))
                .map(piece -> Wire.object("log", piece).put("stream", "stdout") + "\n")
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void eachSpellingKeepsTheDeadlineExactly(UnaryOperator<String> spelling) {
    assertThat(verdict(spelling.apply(HEADER + LINES))).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(spelling.apply(HEADER + LINES.replace(":200", ":201"))))
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aFractionIsNotRoundedAway() {
    assertThat(told(HEADER + LINES.replace(":200", ":200.001")))
        .contains("that came 0.001 timeslots late");
  }

  @Test
  void aMissedDeadlineSaysByHowMuchAndCitesTheLateLine() {
    assertThat(told(timed(HEADER + LATE, Long::toString))).contains("that came 7 ms late", "a:5");
    assertThat(told(HEADER + LINES.replaceAll(".*:200.*", "")))
        .contains("the trace ends 700 timeslots later, without it");
  }

  @Test
  void skewExcusesOnlyWhatIsWithinIt() {
    assertThat(verdict(header("'clockSkew':7") + LATE)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(header("'clockSkew':6") + LATE)).isEqualTo(Verdict.VIOLATED);
    assertThat(
            verdict(
                header("'clockSkew':500")
                    + LINES.replace(json("'b','add':['x']"), json("'b','add':['y','x']"))))
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aClockMayStepBackALittle() {
    UnaryOperator<String> stepped =
        time ->
            timed(
                HEADER
                    + LINES.replace(
                        "{\"time\":900",
                        json(
                            "{'time':"
                                + time
                                + ",'event':'finalized','party':'c','keep':1}\n{'time':900")),
                Long::toString);
    assertThat(told(stepped.apply("100"))).contains("steps back, by up to 100 ms", "HOLDS");
    assertThatThrownBy(() -> verdict(stepped.apply("99")))
        .hasMessageContaining("the time goes back");
  }

  @Test
  void timesThatCannotBeComparedAreRefused() {
    String others = LINES.replaceAll(".*\"c\".*", "");
    String own = LINES.replaceAll(".*\"[ab]\".*", "");
    assertThatThrownBy(
            () -> verdict(timed(HEADER + others, Long::toString), timed(own, ms -> ms + "000")))
        .hasMessageContaining("in us since 1970");
    assertThatThrownBy(() -> verdict(HEADER.replace("200", "\"200ms\"") + LINES))
        .hasMessageContaining("\"timeUnit\"");
    assertThatThrownBy(() -> verdict(HEADER + LINES.replace(":200", ":1e999999999")))
        .hasMessageContaining("\"time\" needs");
  }

  @Test
  void aKilledNodeOwesNothingButIsBoundByWhatItFinalized() {
    String sound = HEADER.replace("[\"d\"]", "[]") + LINES.replace("\"c\"", "\"d\"");
    String killed =
        json("{'time':30,'event':'finalized','party':'c','log':[]}\n{'time':31,'event':'fina");
    assertThat(told(sound, killed)).contains("INCONCLUSIVE: b:2: the line is torn");
    assertThat(told(sound, killed + json("{'event':'crashed'}")))
        .contains("skipped half a line", "down at the end", "HOLDS");
    assertThat(verdict(sound, killed.replace("[]", "[\"y\"]") + json("\n{'event':'crashed'}")))
        .isEqualTo(Verdict.VIOLATED);
    String back =
        killed
            + json(
                "\n{'event':'crashed'}\n{'time':500,'event':'resumed','party':'c'}\n{'time':700,'event':'finalized','party':'c','add':['x']}\n{'event':'end'}");
    assertThat(verdict(sound, back)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(sound, back.replace("700", "701"))).isEqualTo(Verdict.VIOLATED);
    assertThatThrownBy(() -> verdict(sound, back.replaceAll(".*crashed.*\n", "")))
        .hasMessageContaining("b:2: the line is torn");
  }

  @Test
  void withTooManyDownAStallIsNoViolationAndDoesNotHold() {
    String stalled =
        HEADER
            + LINES
                .replaceAll(".*:20,.*", json("{'time':20,'event':'crashed','party':'b'}"))
                .replaceAll(".*:200.*", "");
    assertThat(verdict(stalled)).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(stalled.replace("[\"d\"]", "[]"))).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aFaultyPartysFileCountsForNothing() {
    String lies =
        HEADER.replace("[\"d\"]", "[],\"self\":\"d\"")
            + json("{'time':5,'event':'finalized','party':'a','log':['z']}\nnonsense");
    assertThat(verdict(lies, HEADER + LINES)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(lies, HEADER + LATE)).isEqualTo(Verdict.VIOLATED);
    assertThat(verdict(HEADER + json("{'time':'never','event':'finalised','party':'d'}\n") + LINES))
        .isEqualTo(Verdict.HOLDS);
    assertThatThrownBy(() -> verdict(header("'self':'a'") + LINES, lies.replace("[],", "[\"a\"],")))
        .hasMessageContaining("\"faulty\" differs");
  }

  @Test
  void aNearMissIsRefusedAndOtherEventsAreCounted() {
    for (String event : List.of("finalised", "Finalized", "finalize", "final", "submit", "crash")) {
      assertThatThrownBy(() -> verdict(HEADER + LINES.replaceFirst("finalized", event)))
          .hasMessageContaining("did you mean");
    }
    for (String field : List.of("clock_skew", "GST", "stake", "wiave")) {
      assertThatThrownBy(() -> verdict(header("'" + field + "':1") + LINES))
          .hasMessageContaining("did you mean");
    }
    String own = json("{'event':'started','addr':1}\n{'event':'started'}\n{'event':'submit'}\n");
    assertThat(told(header("'ignore':['submit'],'host':'h'") + own + LINES))
        .contains("2 'started', 1 'submit'", "HOLDS");
    assertThatThrownBy(() -> verdict(HEADER + "damage\n" + LINES))
        .hasMessageStartingWith("a:2: each line must be a JSON object");
  }

  @Test
  void aGzipThatBreaksOffShowsWhatItHolds() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream stream = new GZIPOutputStream(packed, true)) {
      stream.write(
          (HEADER + LATE).replaceAll(".*\"end\".*\n", "").getBytes(StandardCharsets.UTF_8));
      stream.flush();
      assertThat(Traces.judge(packed.toByteArray()).verdict()).isEqualTo(Verdict.VIOLATED);
    }
  }

  @Test
  void aFolderIsItsFilesAndNoneMayComeTwice(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("header.json"), HEADER);
    Path lines =
        Files.writeString(Files.createDirectory(folder.resolve("nodes")).resolve("all.log"), LINES);
    Files.writeString(folder.resolve("report.html"), "<p>");
    assertThat(Oracle.judge(List.of(folder)).explanation())
        .contains("report.html, which is not named", "HOLDS");
    assertThatThrownBy(
            () -> Oracle.judge(List.of(folder, folder.resolve("nodes/../nodes/all.log"))))
        .hasMessageContaining("is given twice");
    Files.copy(lines, folder.resolve("copy.log"));
    assertThatThrownBy(() -> Oracle.judge(List.of(folder))).hasMessageContaining("only one copy");
  }

  @Test
  void aLongTraceIsJudgedToItsLastLine() {
    StringBuilder lines = new StringBuilder(LINES.replaceAll(".*\"end\".*\n", ""));
    for (int time = 300; time < 20_000; time++) {
      lines.append(
          json("{'time':" + time + ",'event':'finalized','party':'a','add':['t" + time + "']}\n"));
    }
    String last =
        json("{'time':20000,'event':'finalized','party':'b','add':['t300']}\n{'event':'end'}");
    assertThat(Traces.judge(HEADER + lines + last).events()).isEqualTo(19_705);
    assertThat(verdict(HEADER + lines + last)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(HEADER + lines + last.replace("t300", "t301"))).isEqualTo(Verdict.VIOLATED);
    assertThatThrownBy(() -> verdict(HEADER + lines + last.replace(":20000", ":x")))
        .hasMessageStartingWith("a:19706: not valid JSON");
  }

  @Test
  void holdingNeedsACase() {
    String idle =
        header("'waive':['Safety','LogsGrow','NoDuplicates','Liveness']")
            + json("{'time':1,'event':'crashed','party':'a'}\n{'event':'end'}");
    assertThat(told(idle)).contains("INCONCLUSIVE: no correct party did anything");
    assertThat(Traces.finding(Traces.judge(HEADER + LINES), "Safety").cases()).isEqualTo(3);
  }

  @Test
  void aLateMessageExcusesOnlyWhatComesAfterIt() {
    String trace =
        json(
            """
        {'format':1,'protocol':'gadget','parties':['v','a','b'],'clients':['a','b'],'faulty':['v'],'delta':2,'maxDelay':9,'lateFrom':21}
        {'time':10,'event':'confirmed','party':'a','log':['x']}
        {'time':20,'event':'confirmed','party':'b','log':['y']}
        {'event':'end'}
        """);
    assertThat(verdict(trace)).isEqualTo(Verdict.VIOLATED);
    assertThat(verdict(trace.replace(":21", ":20"))).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          one-validator-restarts.jsonl | VIOLATED: Liveness
          shared-file-ends-in-a-crash.jsonl | breaks off before its end line
          resumes-after-its-file-ends | 'd' resumes, but
          alive-until-its-last-skipped-line | VIOLATED: Liveness
          misspelt-behind-a-prefix.log | did you mean 'event'?
          torn-before-its-event.log | the line is torn
          whole-but-invalid.log | not valid JSON
          event-as-a-message.jsonl | VIOLATED: Safety
          short-name-misspelt.jsonl | did you mean 'add'?
          acts-just-after-its-crash | VIOLATED: Liveness
          given-as-it-resumes | HOLDS
          forgotten-file | no file is that of 'd'
          nanoseconds-since-the-start.jsonl | timeUnit
          settles-again-with-all-up.jsonl | VIOLATED: Agreement
          submitter-crashes-after-a-commit.jsonl | VIOLATED: StrongLiveness
          given-while-down.jsonl | HOLDS
          killed-between-two-lines.jsonl | HOLDS
          fork-known-only-to-the-crashed.jsonl | INCONCLUSIVE
          leader-crashes-within-the-skew | HOLDS
          loggers-own-json.log | HOLDS
          """)
  void aStoredLogGetsItsAnswer(String name, String answer) {
    String told;
    try {
      told = Oracle.judge(List.of(Path.of("src/test/resources/clusters", name))).explanation();
    } catch (BadInput refusal) {
      told = refusal.getMessage();
    }
    assertThat(told.substring(told.lastIndexOf('\n') + 1)).contains(answer);
  }
}

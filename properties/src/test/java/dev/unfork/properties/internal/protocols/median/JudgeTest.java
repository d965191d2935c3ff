package dev.unfork.properties.internal.protocols.median;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.trace.Traces;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The judge of the median rule, on traces of 200 servers that are written here. */
class JudgeTest {
  private static final String SERVERS =
      IntStream.range(0, 200)
          .mapToObj(server -> "'s" + server + "'")
          .collect(Collectors.joining(",", "[", "]"));
  private static final String SENT = "0,'event':'submitted','transaction':'1/1/x';";
  private static final String ALL_EXECUTE =
      "5,'event':'executed','log':['1/1/x'],'servers':" + SERVERS + ";";

  private static String windows(int shortest, int... blockedAndUseful) {
    return IntStream.range(0, blockedAndUseful.length / 2)
        .mapToObj(
            k ->
                "%d,'event':'window','blocked':%d,'useful':%d,'shortest':%d,'longest':1;"
                    .formatted(
                        80 * k + 79,
                        blockedAndUseful[2 * k],
                        blockedAndUseful[2 * k + 1],
                        shortest))
        .collect(Collectors.joining());
  }

  /** Each event is its time and its other fields, and ends in a semicolon. */
  private static Finding.Status status(Property property, String events, int end) {
    String text =
        "{'format':1,'protocol':'median','window':80,'faulty':[],'parties':"
            + SERVERS
            + "}\n"
            + Stream.of((events + end + ",'event':'end'").split(";"))
                .map(event -> "{'time':" + event + "}\n")
                .collect(Collectors.joining());
    return Traces.status(property, text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"100, HOLDS", "100000, UNDECIDED"})
  void windowsThatAreLeftOutDecideNothing(int end, Finding.Status expected) {
    assertThat(status(MedianProperties.Availability, SENT + ALL_EXECUTE + windows(1, 0, 200), end))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0, 100, HOLDS", "0, 99, VIOLATED", "100, 99, VIOLATED", "75, 75, UNDECIDED"})
  void recoveryIsDueUnlessTheLogsLinger(int first, int third, Finding.Status expected) {
    assertThat(
            status(
                MedianProperties.Availability,
                windows(0, 200, 0, 20, first, 20, first, 20, third),
                320))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"20, 50, HOLDS", "20, 49, VIOLATED", "0, 75, VIOLATED"})
  void logsLingerOnlyWhileEnoughAreLeftAndSomeAreBlocked(
      int blocked, int useful, Finding.Status expected) {
    String lingering =
        windows(
            0, 200, 0, blocked, useful, blocked, useful, blocked, useful, blocked, useful, 0, 200,
            0, 200, 0, 200);
    assertThat(status(MedianProperties.Availability, lingering, 640)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "0, 75"})
  void theWindowInWhichLingeringEndsDoesNotCount(int blocked, int useful) {
    assertThat(
            status(
                MedianProperties.Availability,
                windows(0, 200, 0, blocked, useful, 0, 0, 0, 0, 0, 200),
                400))
        .isEqualTo(Finding.Status.HOLDS);
  }

  @Test
  void theLinesOfOneRoundMayComeInAnyOrder() {
    String shown = "5,'event':'shown','transaction':'1/1/%s','position':0,'accepted':true;";
    assertThat(status(MedianProperties.NoForgery, SENT + shown.formatted("x") + ALL_EXECUTE, 5))
        .isEqualTo(Finding.Status.HOLDS);
    assertThat(status(MedianProperties.NoForgery, SENT + shown.formatted("y") + ALL_EXECUTE, 5))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void integrityNeedsTheSubmissions() {
    assertThat(status(MedianProperties.Integrity, ALL_EXECUTE, 9))
        .isEqualTo(Finding.Status.UNDECIDED);
    assertThat(status(MedianProperties.Integrity, ALL_EXECUTE + SENT.replace("0,", "9,"), 9))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void aLineThatWouldHideSomethingIsRefused() {
    assertThatThrownBy(
            () ->
                status(
                    MedianProperties.Liveness,
                    SENT
                        + "5,'event':'executed','party':'s0','log':['1/1/x'];"
                        + windows(1, 0, 200),
                    80))
        .hasMessageContaining("show 1 that have");
    assertThatThrownBy(
            () ->
                status(
                    MedianProperties.NoForgery,
                    "5,'event':'shown','transaction':'1/1/y','accept':true;",
                    5))
        .hasMessageContaining("did you mean 'accepted'?");
  }

  @ParameterizedTest
  @CsvSource({"1, HOLDS", "0, VIOLATED"})
  void whatAllHadCommittedIsBackAfterASurge(int shortest, Finding.Status expected) {
    String later =
        windows(shortest, 0, 200, 200, 0, 0, 200, 0, 200, 0, 200, 0, 200, 0, 200, 0, 200)
            .replaceFirst("'shortest':0", "'shortest':1")
            .replace("'shortest':0,'longest':1", "'shortest':0,'longest':0");
    assertThat(status(MedianProperties.Liveness, SENT + ALL_EXECUTE + later, 640))
        .isEqualTo(expected);
  }

  @Test
  void aCommandOfAWindowsLastRoundBelongsToThatWindow() {
    String events =
        windows(0, 0, 200, 0, 200, 0, 200, 0, 200, 0, 200)
            .replace("'longest':1", "'longest':0")
            .replaceFirst(";", ";" + SENT.replace("0,", "79,"));
    assertThat(status(MedianProperties.Liveness, events, 400)).isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void anEmptyHistoryDecidesNothingAndNeedsNoRoots() {
    assertThat(status(MedianProperties.Safety, "5,'event':'executed','party':'s0','log':[];", 9))
        .isEqualTo(Finding.Status.UNDECIDED);
    assertThat(
            status(
                MedianProperties.SmallServers,
                "5,'event':'stored','commands':0,'roots':50,'perClient':0;",
                9))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource({"15, UNDECIDED", "14, VIOLATED"})
  void lingeringIsExcusedOnlyWhileEnoughAreBlocked(int blocked, Finding.Status expected) {
    String lingering =
        windows(0, 100, 80, blocked, 80, blocked, 80, blocked, 80, blocked, 80, blocked, 80);

    assertThat(status(MedianProperties.Availability, SENT + ALL_EXECUTE + lingering, 479))
        .isEqualTo(expected);
  }
}

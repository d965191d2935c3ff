package dev.unfork.properties.internal.protocols.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.trace.Traces;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The wrapper's judge, on traces of five processes, of whom c, d and mostly e are faulty. */
class JudgeTest {
  private static final String FINALIZE = both(100, "'finalized','log':['x']");
  private static final String BEGIN = both(2000, "'recovery-began','guilty':['c','d']");
  private static final String RESTART = both(6100, "'restarted','members':['a','b','e'],'log':[]");

  private static String line(int time, String party, String event) {
    return "{'time':%d,'party':'%s','event':%s}\n".formatted(time, party, event);
  }

  private static String both(int time, String event) {
    return line(time, "a", event) + line(time, "b", event);
  }

  private static String vote(int time, String party, String resolution) {
    return line(
        time, party, "'finish-voted','resolution':'" + resolution + "','removed':['c','d']");
  }

  private static Finding.Status status(Property property, String... lines) {
    return statusWith("'c','d','e'", property, lines);
  }

  private static Finding.Status statusWith(String faulty, Property property, String... lines) {
    String text =
        Stream.of(lines)
            .collect(
                Collectors.joining(
                    "",
                    "{'format':1,'protocol':'wrapper','parties':['a','b','c','d','e'],'faulty':["
                        + faulty
                        + "],'deltaStar':500,'ell':3000}\n",
                    "{'time':90000,'event':'end'}"));
    return Traces.status(property, text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aRetractionCallsForARecoveryAsAForkDoes() {
    String retract = line(200, "b", "'finalized','log':[]");
    Property together = WrapperProperties.RecoveryStartsTogether;
    assertThat(status(together, FINALIZE, retract, line(300, "b", "'finalized','log':['x']")))
        .isEqualTo(Finding.Status.VIOLATED);
    assertThat(status(together, FINALIZE, retract, BEGIN.replace("2000", "200")))
        .isEqualTo(Finding.Status.HOLDS);
  }

  @Test
  void aGenesisMustKeepWhatWasSafeEvenIfThatIsFinalizedAgainAtOnce() {
    String strong = line(1200, "a", "'strongly-finalized','log':['x']");
    String again = both(6100, "'finalized','log':['x']");
    for (Property property :
        List.of(WrapperProperties.RollbackBounded, WrapperProperties.StrongFinalityKept)) {
      assertThat(status(property, FINALIZE, strong, BEGIN, RESTART, again))
          .isEqualTo(Finding.Status.VIOLATED);
      assertThat(status(property, FINALIZE, strong, BEGIN, RESTART.replace("[]", "['x']"), again))
          .isEqualTo(Finding.Status.HOLDS);
    }
  }

  @ParameterizedTest
  @CsvSource({"one, HOLDS", "other, VIOLATED"})
  void aFinishVoteAfterARestartBelongsToThatRecovery(String late, Finding.Status expected) {
    assertThat(
            status(
                WrapperProperties.UniqueFinish,
                BEGIN,
                vote(6000, "a", "one"),
                RESTART,
                vote(6300, "b", late)))
        .isEqualTo(expected);
  }

  @Test
  void aRestartShowsAFinishQc() {
    Property unique = WrapperProperties.UniqueFinish;
    String vote = vote(6000, "a", "one");
    assertThat(status(unique, BEGIN, vote, RESTART.replace(",'e'", "")))
        .isEqualTo(Finding.Status.VIOLATED);
    assertThat(status(unique, BEGIN, vote.replace("'d'", "'d','e'"), RESTART.replace(",'e'", "")))
        .isEqualTo(Finding.Status.UNDECIDED);
  }

  @Test
  void conflictingCommitsConvictNobodyWithoutARecovery() {
    String commits =
        line(2000, "a", "'committed','height':2,'block':'X'")
            + line(2000, "a", "'committed','height':2,'block':'Y'");
    assertThat(status(WrapperProperties.ForkConvicts, FINALIZE, commits))
        .isEqualTo(Finding.Status.UNDECIDED);
    assertThat(status(WrapperProperties.ForkConvicts, FINALIZE, commits, BEGIN))
        .isEqualTo(Finding.Status.HOLDS);
  }

  @Test
  void aRecoveryOfEmptyLogsDecidesNothingOfRollbackOrLiveness() {
    assertThat(status(WrapperProperties.RollbackBounded, BEGIN, RESTART))
        .isEqualTo(Finding.Status.UNDECIDED);
    assertThat(statusWith("'c','d'", WrapperProperties.Liveness, BEGIN, RESTART))
        .isEqualTo(Finding.Status.UNDECIDED);
  }
}

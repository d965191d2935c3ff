package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.trace.Traces;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hand-made traces of four replicas, of whom c and d are faulty. */
class JudgeTest {
  private static Finding.Status status(Property property, String events) {
    StringBuilder trace =
        new StringBuilder(
            "{'format':1,'protocol':'repair','parties':['a','b','c','d'],'faulty':['c','d'],'mostFaulty':2,'batch':2}\n");
    int time = 0;
    for (String event : events.split(";")) {
      trace.append("{'time':").append(time++).append(",'event':").append(event).append("}\n");
    }
    String text = trace.append("{'event':'end'}").toString().replace('\'', '"');
    return Traces.status(property, text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"0, VIOLATED", "1, VIOLATED", "2, HOLDS"})
  void aMarkerMustCoverTheAbandonedBranch(int marker, Finding.Status expected) {
    assertThat(
            status(
                RepairProperties.OneEndorsement,
                "'voted','party':'a','log':['g','x'],'marker':0;'voted','party':'a','log':['g','y','z'],'marker':"
                    + marker))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"x, z, HOLDS", "z, x, VIOLATED"})
  void preferencesMayHaveNoCycle(String winner, String loser, Finding.Status expected) {
    String events =
        "'preferred','party':'a','log':['x'],'over':['y'];'preferred','party':'b','log':['y'],'over':['z'];'preferred','party':'a','log':['%s'],'over':['%s']";
    assertThat(status(RepairProperties.OneOrder, events.formatted(winner, loser)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, HOLDS", "2, 2, VIOLATED", "6, 2, HOLDS", "6, 3, VIOLATED", "7, 3, HOLDS"})
  void aRetrievalHasItsRounds(int blocks, int rounds, Finding.Status expected) {
    String fetch =
        "'fetched','party':'a','peer':'b','log':["
            + String.join(",", Collections.nCopies(blocks, "'x'"))
            + "]";
    assertThat(
            status(
                RepairProperties.RetrievalRounds,
                fetch + (";" + fetch + ",'further':true").repeat(rounds - 1)))
        .isEqualTo(expected);
  }

  @Test
  void eachReplicaNeedsItsOwnProofsOnceSettled() {
    String fork =
        "'finalized','party':'a','log':['x'];'finalized','party':'b','log':['y'];'accused','party':'a','culprit':'c';'accused','party':'a','culprit':'d';'accused','party':'b','culprit':'c'";
    assertThat(status(RepairProperties.Completeness, fork)).isEqualTo(Finding.Status.UNDECIDED);
    assertThat(status(RepairProperties.Completeness, fork + ";'settled'"))
        .isEqualTo(Finding.Status.VIOLATED);
    assertThat(
            status(
                RepairProperties.Completeness,
                fork + ";'accused','party':'b','culprit':'d';'settled'"))
        .isEqualTo(Finding.Status.HOLDS);
  }

  @Test
  void toExpelACorrectReplicaIsUnsound() {
    assertThat(
            status(
                RepairProperties.Soundness,
                "'adopted','party':'a','log':['x'],'expelled':['b','c'],'eliminations':1"))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void toAskAgainIsAnotherRound() {
    String fetch = "'fetched','party':'a','peer':'b','log':['x']";
    assertThat(status(RepairProperties.RetrievalRounds, fetch + ";" + fetch))
        .isEqualTo(Finding.Status.VIOLATED);
    assertThat(
            status(
                RepairProperties.RetrievalRounds,
                fetch + ";'fetched','party':'a','peer':'b','add':['y'],'further':true"))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource({
    "b, x y x, x x, HOLDS",
    "b, x y x, x y x, HOLDS",
    "b, x y x, x x x, VIOLATED",
    "b, y x, x x, VIOLATED",
    "b, x x, x x, VIOLATED",
    "b, x y, x y x, VIOLATED",
    "a, x y x, x x, VIOLATED"
  })
  void aRetrievalStartsAgainOnlyWhenItsPeerComesBack(
      String shifter, String adopted, String fetched, Finding.Status expected) {
    String adopt =
        "'adopted','party':'" + shifter + "','log':['$0'],'expelled':[],'eliminations':0";
    String fetch = "'fetched','party':'a','peer':'b','log':['$0']";
    String events = adopted.replaceAll("[xy]", adopt) + " " + fetched.replaceAll("[xy]", fetch);
    assertThat(status(RepairProperties.RetrievalRounds, events.replace(' ', ';')))
        .isEqualTo(expected);
  }

  @Test
  void aRepeatedRequestDoesNotUseUpThePeersReturn() {
    String three = "'x','x','x'";
    String adopt = "'adopted','party':'b','log':[%s],'expelled':[],'eliminations':0;";
    String fetch = "'fetched','party':'a','peer':'b','log':[%s];";
    String events =
        (adopt + fetch + fetch + adopt + fetch + adopt + fetch + fetch)
            .formatted(three, three, three, "'y'", "'y'", three, three, three);
    assertThat(status(RepairProperties.RetrievalRounds, events)).isEqualTo(Finding.Status.HOLDS);
  }

  @Test
  void aStrongCommitMayNotBeRolledBack() {
    assertThat(
            status(
                RepairProperties.StrongSafety,
                "'strongly-finalized','party':'a','log':['x'];'finalized','party':'a','log':['y','z']"))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource({"x, HOLDS", "y, VIOLATED"})
  void aReplicaEndsOnWhatItHasStronglyCommitted(String strong, Finding.Status expected) {
    assertThat(
            status(
                RepairProperties.StrongSafety,
                "'finalized','party':'a','log':['x'];'strongly-finalized','party':'a','log':['"
                    + strong
                    + "'];'settled'"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"x, HOLDS", "y, VIOLATED"})
  void oneBranchMeansOneLog(String second, Finding.Status expected) {
    String end =
        "'finalized','party':'%1$s','log':['%2$s'];'adopted','party':'%1$s','log':['X'],'expelled':[],'eliminations':0;";
    assertThat(
            status(
                RepairProperties.Convergence,
                end.formatted("a", "x") + end.formatted("b", second) + "'settled'"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"c, x", "b, y"})
  void aFurtherRequestMustGoOnWithThatPeersRetrieval(String peer, String branch) {
    String events =
        "'fetched','party':'a','peer':'b','log':['x'];'fetched','party':'a','peer':'%s','log':['%s'],'further':true";
    assertThatThrownBy(
            () -> status(RepairProperties.RetrievalRounds, events.formatted(peer, branch)))
        .hasMessageContaining("t:3: \"further\" must go on");
  }

  @Test
  void emptyLogsDecideNothingOfSafety() {
    assertThat(status(RepairProperties.StrongSafety, "'strongly-finalized','party':'a','log':[]"))
        .isEqualTo(Finding.Status.UNDECIDED);
  }
}

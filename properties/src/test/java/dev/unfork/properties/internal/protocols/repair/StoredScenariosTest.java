package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stored scenarios show what they say. */
class StoredScenariosTest {
  private static final Protocol<RepairPlan> REPAIR = RepairProtocol.DEFINITION;

  private static Story tell(String name) {
    Story story = ScenarioReader.stored(REPAIR, name).tell();
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    return story;
  }

  private static Stream<String> stepsOf(String party, Story story) {
    return story.steps().stream().filter(line -> party.equals(line.actor())).map(StoryLine::text);
  }

  @Test
  void theShowcaseTellsTheForkTheShiftTheExpulsionAndTheNextStrongCommit() {
    assertThat(stepsOf("p7", tell("fork-and-repair")))
        .containsSubsequence(
            "commits [deposit pay-bob]",
            "convicts p1-p4",
            "shifts to [deposit pay-alice]",
            "expels p1-p4, and commits [deposit pay-alice pay-bob (pad)]",
            "strongly commits [deposit pay-alice pay-bob (pad)]");
  }

  @Test
  void thePapersExperimentNeedsOneElimination() {
    assertThat(tell("nineteen").result().reached())
        .contains("fork in hotstuff", "strong after expulsion")
        .doesNotContain("two eliminations");
  }

  @Test
  void twoForksOfTendermintNeedTwo() {
    assertThat(stepsOf("p11", tell("two-eliminations")).filter(step -> step.startsWith("convicts")))
        .containsExactly("convicts p1-p6", "convicts p7-p10");
    assertThat(tell("two-eliminations").result().reached()).contains("two eliminations");
  }

  @Test
  void allButTwoAreConvictedOfTheirRewrittenHistory() {
    assertThat(stepsOf("p6", tell("rewritten-history"))).contains("convicts p1-p5");
  }

  @Test
  void oneSilentReplicaStopsStrongCommitsAfterAFork() {
    assertThat(tell("crash-after-fork").summary())
        .singleElement()
        .asString()
        .endsWith("after], and strongly [].");
  }

  @Test
  void aLateNewViewConvictsNobody() {
    assertThat(stepsOf("p7", tell("late-new-view")))
        .isNotEmpty()
        .noneMatch(step -> step.startsWith("convicts"));
  }

  @Test
  void aConflictingPrepareQcConvictsWithoutAFork() {
    assertThat(stepsOf("p2", tell("stale-quorum"))).contains("convicts p4");
    assertThat(tell("stale-quorum").result().verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void lessThanAQuorumStopsNothingBySigningAhead() {
    assertThat(tell("signing-ahead").summary())
        .containsExactly("In the end, p1 p2 p3 committed [a b], all of it strongly.");
  }

  @ParameterizedTest
  @CsvSource({"last-round, before", "last-view, last"})
  void aQuorumStopsTheInnerProtocolAndIsNotConvicted(String name, String committed) {
    Story story = tell(name);
    assertThat(story.summary())
        .containsExactly("In the end, p1 p2 committed [" + committed + "], all of it strongly.");
    assertThat(stepsOf("p1", story))
        .contains("is given after")
        .noneMatch(step -> step.startsWith("convicts"));
  }
}

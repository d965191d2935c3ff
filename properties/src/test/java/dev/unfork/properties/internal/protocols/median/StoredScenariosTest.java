package dev.unfork.properties.internal.protocols.median;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The stored scenarios show what they say. */
class StoredScenariosTest {
  private static final Protocol<MedianPlan> MEDIAN = MedianProtocol.DEFINITION;

  @Test
  void theShowcaseTellsTheBlackoutAndTheRecovery() {
    Story story = ScenarioReader.stored(MEDIAN, "blackout").tell();
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.steps().stream().map(StoryLine::text).collect(Collectors.joining("\n")))
        .containsSubsequence(
            "1/1 pre-committed",
            "100% blocked: no log is left",
            "reset to a checkpoint, with 1/1 pre-committed",
            "commit 1/1",
            "commit 1/2");
  }

  @Test
  void thoseWhoAreHuntedAreCaughtUpWith() {
    assertThat(
            Campaigns.assertHolds(
                MEDIAN, (MedianPlan) ScenarioReader.stored(MEDIAN, "hunted").plan()))
        .contains("commit by a few", "reset behind a commit");
  }

  @Test
  void aTenthKeepsAFewLogsLingeringAndThenEndsThem() {
    List<Fact.Window> windows = new ArrayList<>();
    Monitor<Fact> listener =
        new Monitor<>() {
          @Override
          public void observe(long time, Fact fact) {
            if (fact instanceof Fact.Window window) {
              windows.add(window);
            }
          }
        };
    MedianPlan plan = (MedianPlan) ScenarioReader.stored(MEDIAN, "lingering").plan();
    assertThat(
            new MedianSimulation().run(plan, Optional.empty(), Probe.ofFacts(listener)).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThat(windows.subList(1, windows.size())).allMatch(window -> window.blocked() <= 1_000);
    assertThat(windows.subList(1, 4))
        .allMatch(window -> window.useful() > 3_000 && window.useful() < 4_000);
    assertThat(windows.get(4).useful()).isZero();
  }

  @Test
  void aShortWindowOrASmallSystemIsOutsideTheGuarantee() {
    RunResult hasty = ScenarioReader.stored(MEDIAN, "short-window").tell().result();
    assertThat(hasty.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(hasty.findings().get(0).breach()).isPresent();
    assertThat(
            MEDIAN
                .run(new MedianPlan(new Setup(199, 0, 0, 0), 1, List.of()), Optional.empty())
                .outsideGuarantee())
        .isPresent();
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each stored scenario shows what it says it shows. */
class StoredScenariosTest {
  private static Story story(String name) {
    return ScenarioReader.stored(WrapperProtocol.DEFINITION, name).tell();
  }

  @Test
  void oneFork() {
    Story story = story("one-fork");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.summary())
        .contains(
            "  Removed: p2 p4 p6. New genesis: [deposit]. Rolled back: left1 right1.",
            "In the end every correct log is [deposit left1 right1].");
  }

  @Test
  void twoForksInARow() {
    Story story = story("two-forks");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.summary())
        .anyMatch(line -> line.contains("Removed: p1 p2 p3 p4 p5 p6."))
        .anyMatch(line -> line.contains("Removed: p7 p8 p9 p10."));
  }

  @Test
  void aRunOfFaultyLeaders() {
    Story story = story("faulty-leaders");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.result().reached()).contains("re-proposed a QC");
    assertThat(story.summary())
        .anyMatch(line -> line.contains("took 83 timeslots, against a bound of 84"));
  }

  @Test
  void aQcOlderThanTheLockGetsNoVote() {
    Story story = story("stale-qc");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.steps())
        .anyMatch(step -> step.text().equals("locks on R2 in view 2"))
        .anyMatch(step -> step.text().endsWith("for view 3, with view 1 votes by p3 p5"))
        .noneMatch(step -> step.text().endsWith(" in view 3"));

    Protocol<WrapperPlan> wrapper = WrapperProtocol.DEFINITION;
    WrapperPlan plan = (WrapperPlan) ScenarioReader.stored(wrapper, "stale-qc").plan();
    Optional<Variant> lockIgnored =
        wrapper.variants().stream().filter(each -> "lock-ignored".equals(each.name())).findFirst();
    assertThat(wrapper.run(plan, lockIgnored).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void amnesia() {
    RunResult result = story("amnesia").result();
    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.reached())
        .contains("proved amnesia", "recovered")
        .doesNotContain("proved double signing");
  }

  @ParameterizedTest
  @CsvSource({"theorem-6-2, more than Δ*", "theorem-6-3, 2/3 of the stake"})
  void theImpossibilityAttacksSucceedOutsideTheGuarantee(String name, String reason) {
    Story story = story(name);
    RunResult result = story.result();
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.outsideGuarantee().orElseThrow()).contains(reason);
    assertThat(story.summary()).anyMatch(line -> line.contains("Rolled back: left1"));
    assertThat(result.findings())
        .filteredOn(
            finding ->
                finding.breach().isPresent() && finding.status() == Finding.Status.NOT_PROMISED)
        .extracting(Finding::property)
        .contains(WrapperProperties.RollbackBounded, WrapperProperties.StrongFinalityKept);
  }

  @Test
  void aRecoveryEndsBeforeGst() {
    Story story = story("before-gst");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.result().reached()).contains("recovered before GST");
    assertThat(story.summary()).contains("In the end every correct log is [left1 right1].");
  }

  @Test
  void justOverG1OfOneThereAreTwoViolations() {
    Story story = story("theorem-6-4");
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.result().reached()).contains("recovered twice");
  }

  @Test
  void justBelowItTheSameAttackGetsOne(@TempDir Path folder) throws IOException {
    String stored =
        Files.readString(
            Path.of("src/main/resources/dev/unfork/scenarios/wrapper/theorem-6-4.json"));
    Path file = folder.resolve("below.json");
    Files.writeString(
        file, stored.replace("\"p2\": 2002, \"p3\": 997", "\"p2\": 1997, \"p3\": 1002"));
    RunResult result = ScenarioReader.file(file, List.of(WrapperProtocol.DEFINITION)).run();
    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.reached())
        .contains("recovered", "finalized after a restart")
        .doesNotContain("recovered twice");
  }

  // A process used to drop it and not say so, and then its log was not F of its messages.
  @Test
  void anEarlyMessageFromAnOutsiderIsReportedAsShed() {
    Scenario<?> found =
        ScenarioReader.file(
            Path.of("src/test/resources/scenarios/outsider-relays-early.json"),
            List.of(WrapperProtocol.DEFINITION));

    assertThat(found.run().reached()).contains("shed a flood");
    assertThat(found.run().verdict()).isEqualTo(Verdict.HOLDS);
  }
}

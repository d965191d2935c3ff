package dev.unfork.properties.internal.protocols.gadget;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each stored scenario shows what it says it shows. */
class StoredScenariosTest {
  private static Story story(String name) {
    return ScenarioReader.stored(GadgetProtocol.DEFINITION, name).tell();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ninety-nine-percent | froze                          | p8 p9 p10 is [deposit pay-p8 rent]
      figure-6            | froze                          | p2 is [pay-alice]
      figure-6            | froze                          | p3 is []
      two-recoveries      | contested a genesis            | p8 p9 is [a c]
      tendermint-fork     | froze                          | p5 p6 is [left1]
      before-gst          | ran over Tendermint before GST | p5 p6 is [left1]
      """)
  void withinTheGuarantee(String name, String goal, String ending) {
    Story story = story(name);
    assertThat(story.result().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(story.result().reached()).contains(goal);
    assertThat(story.summary()).contains("In the end, the ledger of " + ending + ".");
  }

  @ParameterizedTest
  @CsvSource({"late-message, more than Δ", "false-healing, half of the stake"})
  void outsideTheGuaranteeSafetyBreaks(String name, String reason) {
    RunResult result = story(name).result();
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.outsideGuarantee().orElseThrow()).contains(reason);
    assertThat(result.findings())
        .filteredOn(
            finding ->
                finding.breach().isPresent() && finding.status() == Finding.Status.NOT_PROMISED)
        .extracting(Finding::property)
        .contains(GadgetProperties.Safety);
  }
}

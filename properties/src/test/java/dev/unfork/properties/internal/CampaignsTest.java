package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What a failing jqwik test shows. */
class CampaignsTest {
  @Test
  void aFailureComesShrunkWithACommandThatReplaysIt() {
    assertShrunk(Protocols.named("wrapper"), "unchecked-qc");
  }

  private static <P extends Record> void assertShrunk(Protocol<P> protocol, String name) {
    Optional<Variant> variant = Optional.of(protocol.variant(name));
    Scenario<P> failing =
        LongStream.range(1, 5_000)
            .mapToObj(seed -> Scenario.ofSeed(protocol, variant, seed, ParameterOverrides.NONE))
            .filter(run -> run.run().verdict() == Verdict.VIOLATED)
            .findFirst()
            .orElseThrow();

    String shown =
        org.junit.jupiter.api.Assertions.assertThrows(
                AssertionError.class, () -> Campaigns.assertHolds(failing, "The statistics."))
            .getMessage();

    String command =
        shown
            .lines()
            .filter(line -> line.startsWith("Replay it with: ./unfork run "))
            .findFirst()
            .orElseThrow();
    Scenario<?> saved =
        ScenarioReader.file(
            Path.of(command.substring(command.indexOf(" run ") + 5)), Protocols.all());
    assertThat(shown).contains("VIOLATED").endsWith("The statistics.");
    assertThat(saved.run().violationOf(failing.run().firstViolation().orElseThrow().property()))
        .isPresent();
    assertThat(saved.tell().steps().size()).isLessThan(failing.tell().steps().size());
  }
}

package dev.unfork.models.internal.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The models that are said to go through two recoveries really get to a third execution. */
class TwoRecoveriesTest {
  @ParameterizedTest
  @ValueSource(strings = {"two-recoveries", "two-recoveries-nine"})
  void someBehaviourReachesTheHorizon(String name) {
    Specification spec = Specification.load("wrapper", new WrapperNarrator());
    TlcJob job =
        spec.job(
            spec.manifest().models().stream()
                .filter(m -> m.name().equals(name))
                .findFirst()
                .orElseThrow());
    TlcJob probe =
        new TlcJob(
            job.module(), job.files(), job.config() + " BeforeHorizon\n", job.sampling(), true);
    ModelResult result =
        ModelResult.of(spec, new Tlc(Optional.empty(), Duration.ofMinutes(10)).run(probe));
    assertThat(job.config()).contains("Horizon = 3");
    assertThat(result.property()).as(result.trouble()).contains("BeforeHorizon");
  }
}

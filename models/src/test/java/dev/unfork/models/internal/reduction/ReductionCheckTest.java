package dev.unfork.models.internal.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.PlainNarrator;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ReductionCheckTest {
  private static final Specification SPEC =
      Specification.load("dolevstrong", new PlainNarrator(Optional.empty()));
  private static final ReductionCheck CHECK = Reductions.of(SPEC).comparisons().get(0);

  private static ModelResult comparing(String view) {
    TlcJob job = SPEC.job(CHECK.name()).extended("Tried == " + view, "");
    Config config = new Config(job.config());
    return CHECK.run(
        SPEC,
        job.with(config.renamed(Map.of("LiveState", "Tried"))),
        job.with(config.renamed(Map.of("LiveState", "EveryDetail"))),
        new Tlc(Optional.empty(), Duration.ofMinutes(5)));
  }

  @Test
  void aViewThatForgetsWhatIsReadLaterIsFoundOut() {
    ModelResult result = comparing("<<cast, round, extracted, turn>>");

    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.trouble()).contains("with the reduction, and 483 without");
  }

  @Test
  void oursLosesNothing() {
    assertThat(comparing("LiveState").verdict()).isEqualTo(Verdict.HOLDS);
  }
}

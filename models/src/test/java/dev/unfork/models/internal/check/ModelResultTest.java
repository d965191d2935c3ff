package dev.unfork.models.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.inner.tendermint.TendermintNarrator;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.models.internal.tlc.TlcOutputParser;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A model holds only when everything about TLC's run says so. */
class ModelResultTest {
  private static final Specification SPEC =
      Specification.load("tendermint", new TendermintNarrator());
  private static final Manifest.Variant VARIANT =
      SPEC.manifest().variants().stream()
          .filter(v -> "tendermint-no-amnesia".equals(v.name()))
          .findFirst()
          .orElseThrow();
  private static final Manifest.Model MODEL = SPEC.model(VARIANT);
  private static final Tlc TLC = new Tlc(Optional.empty(), Duration.ofMinutes(10));

  private static String framed(int code, int severity, String body) {
    return "@!@!@STARTMSG "
        + code
        + ":"
        + severity
        + " @!@!@\n"
        + body
        + "\n@!@!@ENDMSG "
        + code
        + " @!@!@\n";
  }

  private static String statistics(long states, long queued) {
    return framed(
        2199,
        0,
        "9 states generated, "
            + states
            + " distinct states found, "
            + queued
            + " states left on queue.");
  }

  private static Verdict verdict(String output, int exitStatus) {
    return ModelResult.of(SPEC, MODEL, TlcOutputParser.parse(output, OptionalInt.of(exitStatus)))
        .verdict();
  }

  private static ModelResult withConfig(UnaryOperator<String> edit) {
    TlcJob job = SPEC.job(MODEL);
    return ModelResult.of(
        SPEC,
        MODEL,
        TLC.run(
            new TlcJob(job.module(), job.files(), edit.apply(job.config()), job.sampling(), true)));
  }

  @Test
  void successAloneIsNotEnough() {
    String completed = framed(2193, 0, "Model checking completed. No error has been found.");
    String success = framed(2185, 0, "Starting...") + "<<\"reached\", \"fork\">>\n" + completed;
    String whole = success + statistics(MODEL.states(), 0);
    assertThat(verdict(whole, 0)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(whole, 1)).isEqualTo(Verdict.INCONCLUSIVE);
    List<String> doubtful =
        List.of(
            "",
            success,
            statistics(MODEL.states(), 0),
            completed + statistics(MODEL.states(), 0),
            success + statistics(MODEL.states(), 1),
            success + statistics(MODEL.states() - 1, 0),
            whole + framed(1000, 1, "an error"),
            whole + framed(7007, 0, "Trying to limit max block size"),
            whole + "stray words\n",
            whole + framed(2110, 1, "Invariant ForkConvicts is violated."));
    assertThat(doubtful)
        .allSatisfy(output -> assertThat(verdict(output, 0)).isEqualTo(Verdict.INCONCLUSIVE));
  }

  @Test
  void aModelHoldsAndReportsItsActions() {
    ModelResult result = withConfig(config -> config);
    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.fired()).containsExactlyInAnyOrderElementsOf(SPEC.manifest().actions());
  }

  @Test
  void aVariantGivesItsPropertyAndItsSteps() {
    ModelResult result = ModelResult.of(SPEC, TLC.run(SPEC.job(VARIANT)));
    assertThat(result.property()).contains("ForkConvicts");
    assertThat(result.counterexample()).anyMatch(line -> line.text().startsWith("precommits"));
  }

  @Test
  void aShrunkModelIsInconclusive() {
    ModelResult result = withConfig(config -> config.replace("LastRound = 1", "LastRound = 0"));
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.trouble()).contains("models.json expects");
  }

  @Test
  void aBrokenConfigurationIsInconclusiveAndSaysWhy() {
    ModelResult result = withConfig(config -> config + " NoSuchInvariant\n");
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.trouble()).contains("NoSuchInvariant");
  }

  @Test
  void aTimeOutIsInconclusive() {
    TlcOutput output = new Tlc(Optional.empty(), Duration.ZERO).runAlone(SPEC.job(MODEL));
    assertThat(ModelResult.of(SPEC, MODEL, output).trouble()).contains("out of time");
  }
}

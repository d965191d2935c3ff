package dev.unfork.properties.internal.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.catalog.Conformance;
import dev.unfork.properties.internal.verify.ConformanceChecks;
import dev.unfork.properties.internal.verify.Row;
import dev.unfork.properties.internal.wrapper.conformance.WrapperConformance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Java and the specification agree, and the checks that say so can fail. */
class ConformanceTest {
  private static final WrapperProtocol WRAPPER = new WrapperProtocol();
  private static final Conformance CONFORMANCE = WRAPPER.conformance();
  private static final Tlc TLC = new Tlc(Optional.empty(), Duration.ofMinutes(20));
  private static final TraceValidation ONE_RUN = CONFORMANCE.record(1).get(0);
  private static final List<TlaValue> STEPS = ONE_RUN.runs().get(0).get("steps").elements();

  private static TraceValidation.Result validate(List<TlaValue> steps) {
    TlaValue run =
        ((TlaValue.Struct) ONE_RUN.runs().get(0)).with("steps", new TlaValue.Sequence(steps));
    return new TraceValidation(
            ONE_RUN.spec(),
            ONE_RUN.module(),
            ONE_RUN.config(),
            ONE_RUN.constants(),
            List.of(ONE_RUN.runs().get(0), run))
        .check(TLC);
  }

  private static int firstIndexOf(List<TlaValue> steps, String action) {
    return steps.stream().map(step -> step.get("action").asText()).toList().indexOf(action);
  }

  /** The steps, with the timer that the first lock sets made one timeslot too long. */
  private static List<TlaValue> corrupted(List<TlaValue> steps) {
    List<TlaValue> changed = new ArrayList<>(steps);
    TlaValue.Struct lock = (TlaValue.Struct) steps.get(firstIndexOf(steps, "Lock"));
    TlaValue.Struct state = (TlaValue.Struct) lock.get("state");
    changed.set(
        firstIndexOf(steps, "Lock"),
        lock.with("state", state.with("timer", TlaValue.of(state.get("timer").asInt() + 1))));
    return changed;
  }

  private static Conformance withVariant(String name) {
    return new WrapperConformance(CONFORMANCE.specification(), Optional.of(WRAPPER.variant(name)));
  }

  @Test
  void twoHundredTlcBehavioursReplayAndTakeEveryAction() {
    Row row = new ConformanceChecks(CONFORMANCE, TLC).replay(200);
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(200);
  }

  @Test
  void tlcAcceptsFiftyJavaRuns() {
    Row row = new ConformanceChecks(CONFORMANCE, TLC).validate(50);
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(50);
  }

  @Test
  void tlcRefusesACorruptedRunAtTheRightStep() {
    TraceValidation.Result result = validate(corrupted(STEPS));
    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.problem())
        .startsWith("run 2")
        .contains("step " + (firstIndexOf(STEPS, "Lock") + 1) + ",");
  }

  @Test
  void tlcRefusesACutRun() {
    List<TlaValue> cut = STEPS.subList(0, firstIndexOf(STEPS, "Lock"));
    assertThat(validate(cut).problem())
        .isEqualTo("run 2 breaks off after " + cut.size() + " steps");
    assertThat(
            validate(Stream.concat(cut.stream(), Stream.of(STEPS.get(STEPS.size() - 1))).toList())
                .verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void tlcRefusesAnEmptyRunAndAnEmptyBatch() {
    assertThat(validate(List.of()).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(validate(STEPS.subList(STEPS.size() - 1, STEPS.size())).verdict())
        .isEqualTo(Verdict.VIOLATED);
    assertThat(
            new TraceValidation(
                    ONE_RUN.spec(),
                    ONE_RUN.module(),
                    ONE_RUN.config(),
                    ONE_RUN.constants(),
                    List.of())
                .check(TLC)
                .verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void tlcRefusesAJavaThatDoesNotGossip() {
    assertThat(
            new ConformanceChecks(withVariant("no-certificate-gossip"), TLC).validate(15).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void replayRefusesACorruptedACutAndAnEmptyBehaviourAndAWrongJava() {
    Specification spec = CONFORMANCE.specification();
    List<TlaValue> behaviour =
        TLC.run(spec.job(spec.manifest().replays().get(0), 5)).printed("behaviour").stream()
            .filter(printed -> firstIndexOf(printed.get(1).elements(), "Lock") >= 0)
            .findFirst()
            .orElseThrow();
    TlaValue parameters = behaviour.get(0);
    List<TlaValue> steps = behaviour.get(1).elements();
    assertThat(CONFORMANCE.replay(parameters, steps)).isEmpty();
    assertThat(CONFORMANCE.replay(parameters, corrupted(steps))).isPresent();
    assertThat(CONFORMANCE.replay(parameters, steps.subList(0, firstIndexOf(steps, "Lock"))))
        .isPresent();
    assertThat(CONFORMANCE.replay(parameters, List.of())).isPresent();
    assertThat(withVariant("short-equivocation-wait").replay(parameters, steps)).isPresent();
  }
}

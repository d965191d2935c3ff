package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.ConformanceChecks;
import dev.unfork.properties.internal.engine.verify.Row;
import dev.unfork.properties.internal.protocols.Protocols;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** For every specification: the Java agrees with it, and the checks that say so can fail. */
@Execution(ExecutionMode.CONCURRENT)
class ConformanceTest {
  private static final Tlc TLC = new Tlc(Optional.empty(), Duration.ofMinutes(20));

  static Stream<Named<Conformance>> conformances() {
    return Protocols.all().stream()
        .flatMap(protocol -> protocol.conformances(Optional.empty()).stream())
        .map(conformance -> Named.of(conformance.specification().id(), conformance));
  }

  static Stream<Named<Conformance>> replayed() {
    return conformances().filter(named -> named.getPayload().replays());
  }

  /** The first step that leaves a party in another state than its step before did, or -1. */
  private static int firstChange(List<TlaValue> steps) {
    Map<TlaValue, TlaValue> states = new HashMap<>();
    for (int k = 0; k < steps.size(); k++) {
      TlaValue step = steps.get(k);
      if (step.get("by").asInt() != 0) {
        TlaValue before = states.put(step.get("by"), step.get("state"));
        if (before != null && !before.equals(step.get("state"))) {
          return k;
        }
      }
    }
    return -1;
  }

  /** The steps, with that one claiming that its party's state stayed as it was. */
  private static List<TlaValue> corrupted(List<TlaValue> steps) {
    int at = firstChange(steps);
    TlaValue.Struct step = (TlaValue.Struct) steps.get(at);
    TlaValue earlier =
        steps.stream()
            .filter(other -> other.get("by").equals(step.get("by")))
            .findFirst()
            .orElseThrow();
    List<TlaValue> changed = new ArrayList<>(steps);
    changed.set(at, step.with("state", earlier.get("state")));
    return changed;
  }

  private static TraceValidation.Result validate(TraceValidation like, List<TlaValue> runs) {
    return new TraceValidation(like.spec(), like.module(), like.config(), like.constants(), runs)
        .check(TLC);
  }

  @ParameterizedTest
  @MethodSource("replayed")
  void twoHundredTlcBehavioursReplayAndTakeEveryAction(Conformance conformance) {
    Row row = new ConformanceChecks(conformance, TLC).replay(200);
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(200);
  }

  @ParameterizedTest
  @MethodSource("conformances")
  void tlcAcceptsFiftyJavaRuns(Conformance conformance) {
    Row row = new ConformanceChecks(conformance, TLC).validate(50);
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(50);
  }

  @ParameterizedTest
  @MethodSource("conformances")
  void tlcRefusesACorruptedACutAndAnEmptyRun(Conformance conformance) {
    TraceValidation batch = conformance.record(9).get(0);
    TlaValue.Struct run =
        (TlaValue.Struct)
            batch.runs().stream()
                .filter(r -> firstChange(r.get("steps").elements()) >= 0)
                .findFirst()
                .orElseThrow();
    List<TlaValue> steps = run.get("steps").elements();
    Function<List<TlaValue>, TraceValidation.Result> second =
        changed -> validate(batch, List.of(run, run.with("steps", new TlaValue.Sequence(changed))));
    int at = firstChange(steps);
    List<TlaValue> cut = steps.subList(0, at + 1);
    assertThat(second.apply(corrupted(steps)).problem())
        .startsWith("run 2")
        .contains("step " + (at + 1) + ",");
    assertThat(second.apply(cut).problem())
        .isEqualTo("run 2 breaks off after " + cut.size() + " steps");
    assertThat(second.apply(Steps.run(cut).get("steps").elements()).verdict())
        .isEqualTo(Verdict.VIOLATED);
    assertThat(second.apply(Steps.run(List.of()).get("steps").elements()).verdict())
        .isEqualTo(Verdict.VIOLATED);
    assertThat(second.apply(List.of()).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(validate(batch, List.of()).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @ParameterizedTest
  @MethodSource("replayed")
  void replayRefusesACorruptedACutAndAnEmptyBehaviour(Conformance conformance) {
    Specification spec = conformance.specification();
    List<TlaValue> behaviour =
        TLC.run(spec.job(spec.manifest().replays().get(0), 5)).printed("behaviour").stream()
            .filter(printed -> firstChange(printed.get(1).elements()) >= 0)
            .findFirst()
            .orElseThrow();
    TlaValue parameters = behaviour.get(0);
    List<TlaValue> steps = behaviour.get(1).elements();
    assertThat(conformance.replay(parameters, steps)).isEmpty();
    assertThat(conformance.replay(parameters, corrupted(steps))).isPresent();
    assertThat(conformance.replay(parameters, steps.subList(0, firstChange(steps) + 1)))
        .isPresent();
    assertThat(conformance.replay(parameters, List.of())).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "wrapper, 0, short-equivocation-wait, no-certificate-gossip",
    "gadget, 0, short-client-wait, no-client-gossip",
    "gadget, 1, short-broadcast, equivocation-delivered",
    "epoch, 0, negative-watermark, small-commit-quorum",
    "repair, 0, direct-endorsement, phantom-kept",
    "median, 1, merkle-one-chain, merkle-all-chains"
  })
  void bothDirectionsRefuseAWrongJava(String id, int index, String replayed, String validated) {
    Protocol<?> protocol = Protocols.named(id);
    Function<String, ConformanceChecks> under =
        variant ->
            new ConformanceChecks(
                protocol.conformances(Optional.of(protocol.variant(variant))).get(index), TLC);
    assertThat(under.apply(replayed).replay(20).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(under.apply(validated).validate(15).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void tlcRefusesTheWindowsOfAResetThatCommits() {
    Protocol<?> median = Protocols.named("median");
    assertThat(
            new ConformanceChecks(
                    median.conformances(Optional.of(median.variant("reset-commits"))).get(0), TLC)
                .validate(15)
                .verdict())
        .isEqualTo(Verdict.VIOLATED);
  }
}

package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.ConformanceChecks;
import dev.unfork.properties.internal.protocols.Protocols;
import io.vavr.Lazy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** For every specification, the checks of conformance can fail. */
@Execution(ExecutionMode.CONCURRENT)
class ConformanceTest {
  static final Tlc TLC = new Tlc(Optional.empty(), Duration.ofMinutes(20));

  private static final int BEHAVIOURS = 20;
  private static final Map<TlcJob, Lazy<TlcOutput>> SAMPLES = new ConcurrentHashMap<>();

  /** TLC's seed is fixed, so the tests can share what it prints. */
  private static TlcOutput sample(TlcJob job) {
    return SAMPLES.computeIfAbsent(job, same -> Lazy.of(() -> TLC.run(job))).get();
  }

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

  /** The parameters and the steps of one in which a state changes. */
  private static List<TlaValue> behaviourOf(Conformance conformance) {
    Specification spec = conformance.specification();
    List<Manifest.Replay> models = spec.manifest().replays();
    return sample(spec.job(models.get(0), BEHAVIOURS / models.size())).printed("behaviour").stream()
        .filter(printed -> firstChange(printed.get(1).elements()) >= 0)
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("conformances")
  void tlcRefusesACorruptedACutAndAnEmptyRun(Conformance conformance) {
    TraceValidation batch = conformance.batches().get(0).record(conformance.specification(), 3);
    TlaValue.Struct run =
        (TlaValue.Struct)
            batch.runs().stream()
                .filter(r -> firstChange(r.getAll("steps")) >= 0)
                .findFirst()
                .orElseThrow();
    List<TlaValue> steps = run.getAll("steps");
    int at = firstChange(steps);
    List<TlaValue> cut = steps.subList(0, at + 1);
    List<TlaValue> runs =
        Stream.of(
                corrupted(steps),
                cut,
                steps,
                Steps.run(cut).getAll("steps"),
                Steps.run(List.of()).getAll("steps"),
                List.<TlaValue>of())
            .<TlaValue>map(changed -> run.with("steps", new TlaValue.Sequence(changed)))
            .toList();
    List<TraceValidation.Result> results =
        new TraceValidation(batch.spec(), batch.constants(), runs).checkEach(TLC);
    assertThat(results)
        .satisfiesExactly(
            refusal("run 1: the specification does not allow step " + (at + 1) + ","),
            refusal("run 2 breaks off after " + cut.size() + " steps"),
            whole -> assertThat(whole.verdict()).as(whole.problem()).isEqualTo(Verdict.HOLDS),
            refusal("run 4: the specification does not allow step " + (at + 2) + ","),
            refusal("run 5: the specification does not allow step 1,"),
            refusal("run 6 breaks off after 0 steps"));
    assertThat(TraceValidation.worst(results.subList(2, 4))).isEqualTo(results.get(3));
    assertThat(new TraceValidation(batch.spec(), batch.constants(), List.of()).check(TLC).verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }

  private static Consumer<TraceValidation.Result> refusal(String start) {
    return result -> {
      assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
      assertThat(result.problem()).startsWith(start);
    };
  }

  @ParameterizedTest
  @MethodSource("replayed")
  void replayRefusesACorruptedACutAndAnEmptyBehaviour(Conformance conformance) {
    List<TlaValue> behaviour = behaviourOf(conformance);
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
    "wrapper, 1, tendermint-no-lock, tendermint-hasty-amnesia",
    "wrapper, 1, tendermint-no-amnesia, tendermint-no-lock",
    "wrapper, 2, hotstuff-no-amnesia, hotstuff-lock-ignored",
    "gadget, 0, short-client-wait, no-client-gossip",
    "gadget, 1, short-broadcast, equivocation-delivered",
    "gadget, 2, hotstuff-no-lock, hotstuff-hasty-commit",
    "epoch, 0, negative-watermark, small-commit-quorum",
    "epoch, 1, unchecked-proposal, no-releases",
    "repair, 0, direct-endorsement, phantom-kept",
    "repair, 1, open-box-shifted-voter, open-box-no-indices",
    "repair, 2, closed-box-no-numbers, closed-box-cut-bin",
    "median, 1, merkle-one-chain, merkle-all-chains"
  })
  void bothDirectionsRefuseAWrongJava(String id, int index, String replayed, String validated) {
    Protocol<?> protocol = Protocols.named(id);
    Function<String, ConformanceChecks> under =
        variant ->
            new ConformanceChecks(
                protocol.conformances(Optional.of(protocol.variant(variant))).get(index), TLC);
    assertThat(under.apply(replayed).replay(BEHAVIOURS, ConformanceTest::sample).verdict())
        .isEqualTo(Verdict.VIOLATED);
    assertThat(under.apply(validated).validate(15).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource({"1, open-box-, 7", "2, closed-box-, 3"})
  void replayRefusesEachVariantOfADetector(int index, String prefix, int count) {
    Protocol<?> repair = Protocols.named("repair");
    assertThat(repair.variants().stream().filter(variant -> variant.name().startsWith(prefix)))
        .hasSize(count)
        .allSatisfy(
            variant ->
                assertThat(
                        new ConformanceChecks(
                                repair.conformances(Optional.of(variant)).get(index), TLC)
                            .replay(BEHAVIOURS, ConformanceTest::sample)
                            .verdict())
                    .as(variant.name())
                    .isEqualTo(Verdict.VIOLATED));
  }

  @Test
  void replayRefusesASecondTurnOfAProcessInOneTimeslot() {
    Conformance wrapper = Protocols.named("wrapper").conformances(Optional.empty()).get(0);
    List<TlaValue> behaviour = behaviourOf(wrapper);
    List<TlaValue> steps = behaviour.get(1).elements();
    assertThat(IntStream.range(0, steps.size()).filter(at -> steps.get(at).getInt("by") != 0))
        .isNotEmpty()
        .allSatisfy(
            at -> {
              List<TlaValue> twice = new ArrayList<>(steps);
              twice.add(at, steps.get(at));
              assertThat(wrapper.replay(behaviour.get(0), twice)).isPresent();
            });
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

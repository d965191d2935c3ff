package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.Map;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models fail on wrong rules and on weaker assumptions that have no variant in the Java. */
@Execution(ExecutionMode.CONCURRENT)
class WrongRulesTest {
  @ParameterizedTest
  @CsvSource({
    "mvba-overtaking, KeepsEarlyDecision, Never, NoDeadlock",
    "mvba-overtaking, FinishQuorum, OneShort, Efficiency",
    "mvba-no-faults, EnterReleased, DecidesOtherValue, Integrity",
    "gst-freezing, IsCalmOver, AnyTime, Safety",
    "gst-recovery, WaitsForCalm, CorruptsOneRoundEarly, LedgersGrow",
    "gst-recovery, WaitsForCalm, RecoversOneRoundEarly, GenesisKeepsConfirmed",
    "gst-recovery, , , FollowTheLeader",
    "gst-live, ConfirmWait, ThreeDeltaMore, Liveness",
    "two-delays-sudden, ViewLength, ShortView, RecoveryDeadline",
    "two-delays, StrongWait, ShortStrongWait, StrongFinalityKept",
    "two-delays-live, DelayBound, LongBound, Liveness"
  })
  void tlcFindsTheViolationAndItCanBeTold(
      String model, String right, String wrong, String property) {
    Specification spec =
        Protocols.all().stream()
            .flatMap(protocol -> protocol.specifications().stream())
            .filter(one -> one.manifest().models().stream().anyMatch(m -> m.name().equals(model)))
            .findFirst()
            .orElseThrow();
    Manifest.Variant change =
        new Manifest.Variant(
            "change",
            Profile.FULL,
            model,
            right == null ? Map.of() : Map.of(right, wrong),
            property);
    ModelResult result = ModelResult.of(spec, ConformanceTest.TLC.run(spec.job(change)));
    assertThat(result.property()).as(result.trouble()).contains(property);
    assertThat(result.counterexample()).hasSizeGreaterThan(2);
  }
}

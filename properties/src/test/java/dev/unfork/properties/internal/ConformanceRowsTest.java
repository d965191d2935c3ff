package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.verify.ConformanceChecks;
import dev.unfork.properties.internal.engine.verify.Effort;
import dev.unfork.properties.internal.engine.verify.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The Java agrees with every specification, at the quick profile's sizes. CI runs the full ones
 * instead.
 */
@Tag("in-full-profile")
@Execution(ExecutionMode.CONCURRENT)
class ConformanceRowsTest {
  private static final String SOURCES = "dev.unfork.properties.internal.ConformanceTest#";
  private static final Effort QUICK = Effort.of(Profile.QUICK);

  @ParameterizedTest
  @MethodSource(SOURCES + "replayed")
  void tlcBehavioursReplayAndTakeEveryAction(Conformance conformance) {
    Row row = new ConformanceChecks(conformance, ConformanceTest.TLC).replay(QUICK.behaviours());
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(QUICK.behaviours());
  }

  @ParameterizedTest
  @MethodSource(SOURCES + "conformances")
  void tlcAcceptsJavaRuns(Conformance conformance) {
    Row row = new ConformanceChecks(conformance, ConformanceTest.TLC).validate(QUICK.recordings());
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(QUICK.recordings());
  }
}

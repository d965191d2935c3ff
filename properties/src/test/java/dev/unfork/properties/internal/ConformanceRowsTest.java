package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.verify.ConformanceChecks;
import dev.unfork.properties.internal.engine.verify.Row;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The Java agrees with every specification. The full profile has these rows too, with more traces.
 */
@Execution(ExecutionMode.CONCURRENT)
class ConformanceRowsTest {
  private static final String SOURCES = "dev.unfork.properties.internal.ConformanceTest#";

  @ParameterizedTest
  @MethodSource(SOURCES + "replayed")
  void twoHundredTlcBehavioursReplayAndTakeEveryAction(Conformance conformance) {
    Row row = new ConformanceChecks(conformance, ConformanceTest.TLC).replay(200);
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(200);
  }

  @ParameterizedTest
  @MethodSource(SOURCES + "conformances")
  void tlcAcceptsFiftyJavaRuns(Conformance conformance) {
    Row row = new ConformanceChecks(conformance, ConformanceTest.TLC).validate(50);
    assertThat(row.verdict()).as(row.note()).isEqualTo(Verdict.HOLDS);
    assertThat(row.counts().get("traces")).isGreaterThanOrEqualTo(50);
  }
}

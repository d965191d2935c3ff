package dev.unfork.models.internal.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.tla.Definitions;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleMutatorTest {
  private static final String MODULE =
      """
      ---- MODULE Rules ----
      EXTENDS Integers, FiniteSets
      CONSTANTS N, T
      VARIABLE x
      Quorum == N - T
      Kept == 2
      Arrives(m) == m > x
      Act(from) == /\\ Cardinality(from) >= Quorum /\\ Arrives(1) \\* a comment
                   /\\ x = 0
                   /\\ x' = x + 1
      Twice(a) == (a # 1 /\\ a # 2) \\/ (a # 1 /\\ TRUE)
      Nested(a) == IF a < T + 1 THEN /\\ a # 0
                                     /\\ a # 5
                   ELSE 3 * N < 2 * T + a
      Spec == x = 0 /\\ [][Act({})]_x
      ====
      """;

  private static List<Mutant> mutants(String operator) {
    Definitions definitions = new Definitions("Rules", Map.of("Rules", MODULE));
    return RuleMutator.of(
        definitions.named(operator).orElseThrow(),
        MODULE,
        called -> "Arrives".equals(Definitions.name(called)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Quorum | raise N - T; lower N - T
          Kept   | raise 2; lower 2
          Act    | drop x = 0; drop Cardinality(from) >= Quorum; loosen Cardinality(from) >= Quorum; loosen x = 0
          Twice  | drop a # 1; drop a # 2; drop a # 1 #2; drop TRUE
          Nested | raise T + 1; lower T + 1; drop a # 0; drop a # 5; raise 2 * T + a; lower 2 * T + a
          """)
  void eachGuardThresholdAndComparisonIsChanged(String operator, String changes) {
    assertThat(mutants(operator))
        .extracting(Mutant::name)
        .containsExactlyElementsOf(
            Stream.of(changes.split("; "))
                .map(change -> "Rules!" + operator + ": " + change)
                .toList());
  }

  @Test
  void aTemporalFormulaIsNoRule() {
    assertThat(mutants("Spec")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "raise T + 1, Nested(2), TRUE", "lower T + 1, Nested(1), FALSE", "drop a # 0, Nested(0), TRUE",
    "drop a # 5, Nested(0), FALSE", "raise 2 * T + a, Nested(10), TRUE",
        "lower 2 * T + a, Nested(11), FALSE"
  })
  void aMutantMeansWhatItsNameSays(String change, String call, String value) {
    Mutant mutant =
        mutants("Nested").stream()
            .filter(each -> each.name().endsWith(change))
            .findFirst()
            .orElseThrow();
    TlcJob job =
        new TlcJob(
                "Rules",
                Map.of("Rules", mutant.text()),
                "CONSTANTS N = 4 T = 1",
                Optional.empty(),
                true)
            .extended(
                "Start == x = 0\nStay == x' = x\nAsNamed == x = 0 => " + call + " = " + value,
                "INIT Start NEXT Stay INVARIANT AsNamed");

    TlcOutput output = new Tlc(Optional.empty(), Duration.ofMinutes(5)).run(job);

    assertThat(output.passed()).as(output.trouble()).isTrue();
  }
}

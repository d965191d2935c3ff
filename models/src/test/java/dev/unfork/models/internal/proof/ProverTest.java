package dev.unfork.models.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Verdict;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is proved, what is not, and what is refused. In the tables a semicolon ends a line. */
class ProverTest {
  private static final Duration PATIENT = Duration.ofMinutes(10);
  private static final String COUNTERS =
      "VARIABLES x, y; Types == x \\in Int /\\ y \\in Int; Init == x = 0 /\\ y = 0;";

  private static Prover prover(String body) {
    String text =
        "---- MODULE M ----\nEXTENDS Integers, FiniteSets\n" + body.replace(';', '\n') + "\n====\n";
    return new Prover(new ProofModule("M", Map.of("M", text), Map.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          Next == x' = x + 1 /\\ y' = x'; Inv == x = y                           !
          Next == y' = x' /\\ x' = x + 1; Inv == x = y                           !
          Step(v) == v' = v + 1; Next == Step(x) /\\ Step(y); Inv == x = y       !
          Next == x' = x + 1 /\\ y' \\in Int; Inv == y = 0                                      ! it is false that Next keeps Inv
          Next == x' = y /\\ y' = x + 1; Inv == x = y                            ! it is false that Next keeps Inv
          Next == (x' = 0 \\/ x' = 1) /\\ UNCHANGED y; Inv == x = 0               ! it is false that Next keeps Inv
          Next == x' \\in Int /\\ (x > 0 => x' = 0) /\\ UNCHANGED y; Inv == x = 0                ! it is false that Next keeps Inv
          Next == x' = 1 /\\ x' = 2 /\\ y' = y; Inv == y = 0                      ! vacuous: it is false that Next can be taken
          Next == x' = x' + 1 /\\ x' \\in Int /\\ y' = y; Inv == y = 0                           ! vacuous: it is false that Next can be taken
          Next == x' = x /\\ y' = y; Inv == x = 1                                ! it is false that Init implies Inv
          Next == x' = x /\\ y' = y; Inv == x = 0; ASSUME 1 = 2                  ! vacuous: it is false that the assumptions can be met
          Next == x' = x /\\ y' = y; Inv == x = 0; THEOREM T == Types => x = 0   ! it is false that T follows
          Next == UNCHANGED <<x, y>>; Inv == x = 0; THEOREM T == Init /\\ [][Next]_<<x, y>> => [](x > 0 => y = 7) ! the premise of T
          Next == x' > x /\\ y' = y; Inv == x >= 0; THEOREM Init /\\ [][Next]_<<x, y>> /\\ []Types => []Inv !
          Next == x' = y /\\ y' = y; A == x = 0; B == y = 0; Inv == A /\\ B; ANeeds == B       !
          Next == x' = 1 /\\ y' = x'; A == x = 0; B == y = 0; Inv == A /\\ B; BNeeds == A'     ! it is false that Next keeps A
          """)
  void anInvariantIsProvedJustIfItIsInductive(String body, String trouble) {
    ProofResult result = prover(COUNTERS + body).prove(PATIENT);

    assertThat(result.verdict())
        .as(result.trouble())
        .isEqualTo(trouble == null ? Verdict.HOLDS : Verdict.INCONCLUSIVE);
    assertThat(result.trouble()).contains(trouble == null ? "" : trouble);
  }

  @Test
  void aCounterexampleHasBothStates() {
    Prover prover =
        prover(
            COUNTERS
                + "Add(d) == x' = x + d /\\ y' = y; Next == \\E d \\in {3} : Add(d); Inv == x = 0 /\\ y = 0");

    assertThat(prover.prove(PATIENT).counterexample())
        .hasValueSatisfying(
            found -> {
              assertThat(found.action()).isEqualTo("Add");
              assertThat(found.before()).isEqualTo(Map.of("x", "0", "y", "0"));
              assertThat(found.parameters()).isEqualTo(Map.of("d", "3"));
              assertThat(found.after()).isEqualTo(Map.of("x", "3", "y", "0"));
            });
  }

  @Test
  void whatIsFalseOnlyOfLargeSetsIsNotProved() {
    String seven =
        "CONSTANTS Node, F(_); Types == \\A n \\in Node : F(n) \\in Int; THEOREM \\E k \\in 1..7 : \\A n \\in Node : F(n) # k";

    assertThat(prover(seven).prove(PATIENT).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void aTimeOutSaysSo() {
    assertThat(prover("THEOREM \\A k \\in Nat : k + 1 > 0").prove(Duration.ZERO).trouble())
        .contains("the time ran out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          THEOREM Cardinality({1}) = 1                        ! M.tla:3:9: Cardinality is outside
          THEOREM (CHOOSE k \\in {1} : TRUE) = 1               ! M.tla:3:10: CHOOSE is outside
          THEOREM 1 = "1"                                     ! M.tla:3:9: a string stands where an integer
          THEOREM 1 \\div 0 = 0                                ! M.tla:3:9: a divisor
          THEOREM [k \\in 1..2 |-> k][3] = 3                   ! M.tla:3:9: a function's domain
          THEOREM \\A S \\in SUBSET Int : S = S                 ! M.tla:3:9: a quantifier over sets
          RECURSIVE F(_);F(k) == F(k);THEOREM F(1)            ! M.tla:5:9: RECURSIVE is outside
          VARIABLE x;Init == x = 0;Next == x' = x;Inv == TRUE ! x has no type
          CONSTANT k;ASSUME k \\in Nat;THEOREM k = k           ! a constant is a set unless Types gives it a type
          CONSTANT k                                          ! there is nothing to prove
          """)
  void whatIsOutsideTheFragmentIsRefusedWithItsPlace(String body, String complaint) {
    assertThatThrownBy(() -> prover(body))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(complaint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          ANeeds == B'                                 ! only a clause that stands before A
          ANeeds == A'                                 ! only a clause that stands before A
          THEOREM x \\in Int                            ! or be Types => P
          ANeeds == FALSE                              ! this is no clause of Inv
          THEOREM Init /\\ [][Next]_x => []A            ! vars has every variable
          THEOREM Init /\\ [][TRUE]_<<x, y>> => []A     ! vars has every variable
          THEOREM Init /\\ [][Next]_<<x, y>> => <>A     ! vars has every variable
          """)
  void aProofThatWouldBeUnsoundIsRefused(String more, String complaint) {
    String body =
        COUNTERS + "Next == x' = 1 /\\ y' = 1; A == x = 0; B == y = 0; Inv == A /\\ B;" + more;

    assertThatThrownBy(() -> prover(body))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(complaint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' # x",
        "TRUE",
        "x' = 1 \\/ x = 1",
        "x' = x'",
        "\\E v \\in {x'} : x' = v",
        "x' + 0 = 1",
        "~(x' = 1)"
      })
  void aVariableThatMayLeaveItsTypeIsRefused(String step) {
    assertThatThrownBy(() -> prover(COUNTERS + "Next == y' = y /\\ (" + step + "); Inv == y = 0"))
        .hasMessageContaining("may give x' a value of another type");
  }

  @Test
  void aTheoremAboutConstantsDoesNotRestOnTheVariables() {
    String body =
        "CONSTANTS Node, Faulty; VARIABLE leader; Types == Faulty \\subseteq Node /\\ leader \\in Node \\ Faulty;"
            + "Init == leader \\in Node \\ Faulty; Next == UNCHANGED leader; Inv == TRUE; THEOREM Faulty # Node";

    assertThat(prover(body).prove(PATIENT).counterexample()).isPresent();
  }

  @Test
  void aValueThatZ3CannotWorkOutIsNotGuessed() {
    String body =
        "CONSTANT P(_); VARIABLE ok; Types == (\\A k \\in Int : P(k) \\in BOOLEAN) /\\ ok \\in BOOLEAN;"
            + "Init == ok = FALSE; Next == ok' = (\\E k \\in Nat : P(k)); Inv == ~ok";

    assertThat(prover(body).prove(PATIENT).counterexample().orElseThrow().after())
        .doesNotContainValue("FALSE");
  }
}

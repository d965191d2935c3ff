package dev.unfork.models.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.proof.RandomFormulas.Type;
import dev.unfork.models.internal.proof.Z3.Answer;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Z3 decides the translation of a random formula as TLC evaluates the formula. */
class TranslatorTest {
  private static final int FORMULAS = 100;
  private static final Duration PATIENT = Duration.ofMinutes(10);
  private static final String TYPES =
      """
      CONSTANTS k, s, S, I, r, R, f, t
      Record == [by : Node, at : Int]
      Types == /\\ n1 \\in Node /\\ n2 \\in Node /\\ n3 \\in Node /\\ k \\in Int /\\ s \\in STRING
               /\\ S \\subseteq Node /\\ I \\subseteq Int /\\ r \\in Record /\\ R \\subseteq Record
               /\\ f \\in [Node -> Int] /\\ t \\in [Node -> SUBSET Node]
      ASSUME Node = {n1, n2, n3} /\\ n1 # n2 /\\ n2 # n3 /\\ n1 # n3
      """;

  @Property(tries = 4, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theSolverAgreesWithTlc(@ForAll Random random) {
    RandomFormulas values = new RandomFormulas(random, false);
    StringBuilder defined = new StringBuilder();
    StringBuilder assumed = new StringBuilder(TYPES);
    for (int k = 0; k < RandomFormulas.NAMES.size(); k++) {
      String value = values.of(RandomFormulas.TYPES.get(k), 0);
      defined.append(RandomFormulas.NAMES.get(k) + " == " + value + "\n");
      assumed.append("ASSUME " + RandomFormulas.NAMES.get(k) + " = " + value + "\n");
    }
    List<String> formulas = new ArrayList<>();
    for (int k = 0; k < FORMULAS; k++) {
      formulas.add(new RandomFormulas(random, true).of(Type.TRUTH, 1 + k % 4));
      defined.append("ASSUME PrintT(<<\"value\", " + formulas.get(k) + ">>)\n");
    }
    List<Boolean> truths = evaluate(defined.toString());
    for (int k = 0; k < FORMULAS; k++) {
      String truth = (truths.get(k) ? "" : "~") + formulas.get(k);
      assumed.append("THEOREM " + truth + "\nTHEOREM ~(" + truth + ")\n");
    }
    ProofModule module = new ProofModule("M", Map.of("M", module(assumed.toString())), Map.of());

    int proved = 0;
    for (int k = 0; k < FORMULAS; k++) {
      Answer ofTruth = ask(module, 2 * k, new Symbols());
      proved += ofTruth == Answer.UNSATISFIABLE ? 1 : 0;
      assertThat(ofTruth).as(formulas.get(k)).isNotEqualTo(Answer.SATISFIABLE);
      assertThat(ask(module, 2 * k + 1, new Symbols()))
          .as(formulas.get(k))
          .isNotEqualTo(Answer.UNSATISFIABLE);
      assertThat(ask(module, 2 * k, new FiniteSymbols(3)))
          .as(formulas.get(k))
          .isNotEqualTo(Answer.SATISFIABLE);
    }
    assertThat(truths).contains(true, false);
    assertThat(proved).isGreaterThan(FORMULAS * 9 / 10);
  }

  private static List<Boolean> evaluate(String definitions) {
    String text = module(definitions + "VARIABLE v\nInit == v = 0\nNext == v' = v\n");
    String config = "INIT Init NEXT Next CONSTANTS Node = {n1, n2, n3} n1 = n1 n2 = n2 n3 = n3";
    TlcOutput output =
        new Tlc(Optional.empty(), PATIENT)
            .run(new TlcJob("M", Map.of("M", text), config, Optional.empty(), true));
    assertThat(output.passed()).as(output.trouble()).isTrue();
    return output.printed("value").stream()
        .map(value -> "TRUE".equals(value.get(0).toString()))
        .toList();
  }

  private static String module(String body) {
    return "---- MODULE M ----\nEXTENDS Integers, TLC\nCONSTANTS Node, n1, n2, n3\n"
        + body
        + "====\n";
  }

  private static Answer ask(ProofModule module, int theorem, Symbols symbols) {
    Query query = Query.of(module, Obligation.of(module, module.theorems().get(theorem)), symbols);
    try (Z3 z3 = new Z3(query.text(), new Z3.Effort(200_000, 0, true), PATIENT)) {
      return z3.check();
    }
  }
}

package dev.unfork.models.internal.proof;

import java.util.List;

/** The two quantifiers, and what each makes of cases and conditions. */
enum Quantifier {
  FORALL,
  EXISTS;

  String overCases(List<String> formulas) {
    return this == FORALL ? Smt.and(formulas) : Smt.or(formulas);
  }

  String where(String condition, String formula) {
    return this == FORALL ? Smt.implies(condition, formula) : Smt.and(condition, formula);
  }

  /** No sort is empty, so a quantifier over a truth value is that value. */
  String bind(List<Term.Scalar> variables, String formula) {
    if (variables.isEmpty() || Smt.TRUE.equals(formula) || Smt.FALSE.equals(formula)) {
      return formula;
    }
    List<String> binders = variables.stream().map(x -> Smt.call(x.smt(), x.sort())).toList();
    return Smt.call(
        this == FORALL ? "forall" : "exists", "(" + String.join(" ", binders) + ")", formula);
  }
}

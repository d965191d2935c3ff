package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.proof.Term.Scalar;
import dev.unfork.models.internal.proof.Term.SetOf;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The built-in operators that need only the values of their arguments. */
final class Operators {
  private static final Scalar ZERO = new Scalar(Term.INT, "0");
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "$BoundedChoose", "CHOOSE",
          "$UnboundedChoose", "CHOOSE",
          "$Case", "CASE",
          "$UnboundedForall", "\\A with no set",
          "$UnboundedExists", "\\E with no set",
          "$RecursiveFcnSpec", "a recursive function",
          "$SquareAct", "[A]_v",
          "$AngleAct", "<<A>>_v");

  private Operators() {}

  /** An operator, by SANY's name for it. */
  static Function<List<Term>, Term> named(String name, Symbols symbols) {
    return switch (name) {
      case "TRUE" -> x -> Term.truth(Smt.TRUE);
      case "FALSE" -> x -> Term.truth(Smt.FALSE);
      case "$ConjList", "\\land" -> x -> Term.truth(Smt.and(all(x, Term.BOOL)));
      case "$DisjList", "\\lor" -> x -> Term.truth(Smt.or(all(x, Term.BOOL)));
      case "\\lnot" -> x -> Term.truth(Smt.not(x.get(0).as(Term.BOOL)));
      case "=>" -> x -> Term.truth(Smt.implies(x.get(0).as(Term.BOOL), x.get(1).as(Term.BOOL)));
      case "\\equiv" -> x -> Term.truth(Smt.call("=", all(x, Term.BOOL)));
      case "=" -> x -> Term.truth(Term.equal(x.get(1), x.get(0)));
      case "/=" -> x -> Term.truth(Smt.not(Term.equal(x.get(1), x.get(0))));
      case "$IfThenElse" -> x -> Term.ifThenElse(x.get(0).as(Term.BOOL), x.get(1), x.get(2));
      case "$Tuple" -> Term::tuple;
      case "+", "-", "*" -> x -> new Scalar(Term.INT, Smt.call(name, all(x, Term.INT)));
      case "-." -> x -> new Scalar(Term.INT, Smt.call("-", all(x, Term.INT)));
      case "\\div" -> x -> divide("div", x);
      case "%" -> x -> divide("mod", x);
      case "<", ">" -> x -> Term.truth(Smt.call(name, all(x, Term.INT)));
      case "\\leq" -> x -> Term.truth(Smt.call("<=", all(x, Term.INT)));
      case "\\geq" -> x -> Term.truth(Smt.call(">=", all(x, Term.INT)));
      default -> onSets(name, symbols);
    };
  }

  private static Function<List<Term>, Term> onSets(String name, Symbols symbols) {
    return switch (name) {
      case "BOOLEAN" ->
          x -> Sets.of(List.of(Term.truth(Smt.FALSE), Term.truth(Smt.TRUE))).asWhole();
      case "STRING" -> x -> symbols.whole(Term.STRING);
      case "Int" -> x -> symbols.whole(Term.INT);
      case "Nat" -> x -> symbols.satisfying(ZERO, n -> Smt.call("<=", "0", n.as(Term.INT)));
      case ".." -> x -> interval(x.get(0).as(Term.INT), x.get(1).as(Term.INT), symbols);
      case "$SetEnumerate" -> Sets::of;
      case "\\in" -> x -> Term.truth(set(x, 1).contains(x.get(0)));
      case "\\notin" -> x -> Term.truth(Smt.not(set(x, 1).contains(x.get(0))));
      case "\\subseteq" -> x -> Term.truth(set(x, 0).isSubsetOf(set(x, 1)));
      case "\\union" -> x -> Sets.union(set(x, 0), set(x, 1));
      case "\\intersect" -> x -> Sets.filter(set(x, 0), set(x, 1)::contains);
      case "\\" -> x -> Sets.filter(set(x, 0), y -> Smt.not(set(x, 1).contains(y)));
      case "$CartesianProd" -> x -> Sets.product(Term.tuple(x));
      case "SUBSET" -> x -> Sets.subsets(set(x, 0));
      case "$SetOfFcns" -> x -> Sets.functions(set(x, 0), set(x, 1));
      default -> throw Syntax.outside(SPELLINGS.getOrDefault(name, name));
    };
  }

  private static SetOf interval(String least, String most, Symbols symbols) {
    return symbols.satisfying(ZERO, n -> Smt.call("<=", least, n.as(Term.INT), most));
  }

  /** TLA+ and SMT-LIB agree only if the divisor is positive. */
  private static Term divide(String operator, List<Term> arguments) {
    if (!arguments.get(1).as(Term.INT).matches("[1-9]\\d*")) {
      throw new Refusal("a divisor must be a positive numeral");
    }
    return new Scalar(Term.INT, Smt.call(operator, all(arguments, Term.INT)));
  }

  private static SetOf set(List<Term> arguments, int index) {
    return arguments.get(index).asSet();
  }

  private static List<String> all(List<Term> arguments, String sort) {
    return arguments.stream().map(argument -> argument.as(sort)).toList();
  }
}

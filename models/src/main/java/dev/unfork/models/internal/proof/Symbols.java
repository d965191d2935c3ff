package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.proof.Term.Fields;
import dev.unfork.models.internal.proof.Term.Mapping;
import dev.unfork.models.internal.proof.Term.Scalar;
import dev.unfork.models.internal.proof.Term.SetOf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The symbols of one query. Sorts and sets have any size, and a set is a relation. */
class Symbols {
  private final List<String> declarations =
      new ArrayList<>(List.of("(set-logic ALL)", "(define-sort " + Term.STRING + " () Int)"));
  private final List<String> strings = new ArrayList<>();
  private int variables;

  /** The commands that declare them. */
  final String declarations() {
    return String.join("\n", declarations) + "\n";
  }

  final void add(String declaration) {
    declarations.add(declaration);
  }

  /** A string is its place in this list. The other integers stand for the other strings. */
  final List<String> strings() {
    return List.copyOf(strings);
  }

  final Scalar string(String text) {
    if (!strings.contains(text)) {
      strings.add(text);
    }
    return new Scalar(Term.STRING, String.valueOf(strings.indexOf(text)));
  }

  /** Numbers the bound variables afresh, so that equal formulas have equal texts. */
  final void startFormula() {
    variables = 0;
  }

  /** Declares a sort. */
  SetOf sort(String name) {
    add(Smt.call("declare-sort", Smt.symbol(name), "0"));
    return whole(Smt.symbol(name));
  }

  final SetOf whole(String sort) {
    return satisfying(new Scalar(sort, "0"), x -> Smt.TRUE).asWhole();
  }

  /** The values of the sample's type that meet a condition. */
  final SetOf satisfying(Term sample, Function<Term, String> condition) {
    Term.Range range =
        (quantifier, formula) -> {
          Term x = fresh(sample);
          return quantifier.bind(
              scalars(x), quantifier.where(condition.apply(x), formula.apply(x)));
        };
    return new SetOf(Optional.of(sample), condition, range, false);
  }

  /** Declares an unknown value of the sample's type. */
  final Term declare(String name, Term sample) {
    return declare(name, sample, List.of()).apply(List.of());
  }

  /** The same for one that depends on arguments of these sorts. */
  final Function<List<String>, Term> declare(String name, Term sample, List<String> sorts) {
    if (sample instanceof Scalar scalar) {
      return declareScalar(name, scalar.sort(), sorts);
    } else if (sample instanceof Fields record) {
      List<String> names = List.copyOf(record.byName().keySet());
      List<Function<List<String>, Term>> fields =
          names.stream()
              .map(field -> declare(name + "." + field, record.get(field), sorts))
              .toList();
      return given -> record.map((field, old) -> fields.get(names.indexOf(field)).apply(given));
    } else if (sample instanceof Mapping function) {
      Term argument = function.domain().element();
      Function<List<String>, Term> value =
          declare(name, function.at(argument), with(sorts, argument, Scalar::sort));
      return given -> new Mapping(function.domain(), x -> value.apply(with(given, x, Scalar::smt)));
    }
    return declareSet(name, sample.asSet().element(), sorts);
  }

  Function<List<String>, Term> declareScalar(String name, String sort, List<String> sorts) {
    add(Smt.call("declare-fun", Smt.symbol(name), "(" + String.join(" ", sorts) + ")", sort));
    return given -> new Scalar(sort, Smt.call(Smt.symbol(name), given));
  }

  Function<List<String>, Term> declareSet(String name, Term element, List<String> sorts) {
    Function<List<String>, Term> has =
        declareScalar(name, Term.BOOL, with(sorts, element, Scalar::sort));
    return given -> satisfying(element, x -> has.apply(with(given, x, Scalar::smt)).as(Term.BOOL));
  }

  private Term fresh(Term sample) {
    if (sample instanceof Fields record) {
      return record.map((name, field) -> fresh(field));
    }
    return new Scalar(scalars(sample).get(0).sort(), "?" + variables++);
  }

  private static List<String> with(List<String> first, Term more, Function<Scalar, String> part) {
    List<String> all = new ArrayList<>(first);
    scalars(more).forEach(scalar -> all.add(part.apply(scalar)));
    return all;
  }

  static List<Scalar> scalars(Term term) {
    if (term instanceof Scalar scalar) {
      return List.of(scalar);
    } else if (term instanceof Fields record) {
      return record.byName().values().stream().flatMap(field -> scalars(field).stream()).toList();
    }
    throw new Refusal("the elements of a set must not hold " + term.kind());
  }
}

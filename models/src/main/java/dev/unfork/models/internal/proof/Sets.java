package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.proof.Term.Fields;
import dev.unfork.models.internal.proof.Term.Mapping;
import dev.unfork.models.internal.proof.Term.SetOf;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The sets that TLA+ builds from others. */
final class Sets {
  private static final Term.Range HIGHER_ORDER =
      (quantifier, formula) -> {
        throw new Refusal(
            "a quantifier over sets or functions may stand only at the top of an action");
      };

  private Sets() {}

  static SetOf of(List<Term> elements) {
    elements.forEach(element -> Term.requireAlike(element, elements.get(0)));
    return new SetOf(
        elements.stream().findFirst(),
        x -> Smt.or(elements.stream().map(element -> Term.equal(x, element)).toList()),
        (quantifier, formula) -> quantifier.overCases(elements.stream().map(formula).toList()),
        false);
  }

  static SetOf union(SetOf one, SetOf other) {
    Term.requireAlike(other, one);
    return new SetOf(
        one.sample().or(other::sample),
        x -> Smt.or(one.contains(x), other.contains(x)),
        (quantifier, formula) ->
            quantifier.overCases(
                List.of(
                    one.range().quantify(quantifier, formula),
                    other.range().quantify(quantifier, formula))),
        false);
  }

  static SetOf filter(SetOf set, Function<Term, String> condition) {
    return new SetOf(
        set.sample(),
        x -> set.sample().isEmpty() ? Smt.FALSE : Smt.and(set.contains(x), condition.apply(x)),
        (quantifier, formula) ->
            set.range()
                .quantify(quantifier, x -> quantifier.where(condition.apply(x), formula.apply(x))),
        false);
  }

  static SetOf image(SetOf set, UnaryOperator<Term> function) {
    Term.Range range =
        (quantifier, formula) ->
            set.range().quantify(quantifier, x -> formula.apply(function.apply(x)));
    return new SetOf(
        set.sample().map(function),
        y -> range.quantify(Quantifier.EXISTS, x -> Term.equal(x, y)),
        range,
        false);
  }

  /** The records or tuples that have each field in its set. */
  static SetOf product(Fields sets) {
    List<String> names = List.copyOf(sets.byName().keySet());
    if (names.stream().anyMatch(name -> sets.get(name).asSet().sample().isEmpty())) {
      return of(List.of());
    }
    return new SetOf(
        Optional.of(sets.map((name, set) -> set.asSet().element())),
        x ->
            Smt.and(
                names.stream()
                    .map(name -> sets.get(name).asSet().contains(((Fields) x).get(name)))
                    .toList()),
        (quantifier, formula) -> overFields(sets, names, new TreeMap<>(), quantifier, formula),
        names.stream().allMatch(name -> sets.get(name).asSet().isWhole()));
  }

  private static String overFields(
      Fields sets,
      List<String> names,
      SortedMap<String, Term> chosen,
      Quantifier quantifier,
      Function<Term, String> formula) {
    if (chosen.size() == names.size()) {
      return formula.apply(new Fields(chosen));
    }
    String name = names.get(chosen.size());
    return sets.get(name)
        .asSet()
        .range()
        .quantify(
            quantifier,
            x -> {
              SortedMap<String, Term> more = new TreeMap<>(chosen);
              more.put(name, x);
              return overFields(sets, names, more, quantifier, formula);
            });
  }

  static SetOf subsets(SetOf set) {
    return new SetOf(Optional.of(set), x -> x.asSet().isSubsetOf(set), HIGHER_ORDER, false);
  }

  static SetOf functions(SetOf domain, SetOf values) {
    return new SetOf(
        Optional.of(new Mapping(domain, x -> values.element())),
        f -> domain.range().quantify(Quantifier.FORALL, x -> values.contains(((Mapping) f).at(x))),
        HIGHER_ORDER,
        false);
  }
}

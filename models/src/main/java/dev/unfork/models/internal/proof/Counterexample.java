package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.proof.Term.Fields;
import dev.unfork.models.internal.proof.Term.Mapping;
import dev.unfork.models.internal.proof.Term.Scalar;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A case in which an obligation fails. Its first state satisfies the invariant, but need not be
 * reachable. The values are written in TLA+.
 *
 * @param broken the clause of the invariant, or the theorem
 * @param action the step between the states, or empty if there is only one
 * @param after every variable, if there is a step
 */
public record Counterexample(
    String broken,
    String action,
    Map<String, String> constants,
    Map<String, String> before,
    Map<String, String> parameters,
    Map<String, String> after) {
  static Counterexample of(
      Obligation obligation, Query query, List<String> strings, UnaryOperator<String> model) {
    Reader reader = new Reader(strings, model);
    Map<String, String> before = reader.all(query.declared.before);
    Map<String, String> after =
        obligation.action().isPresent() ? reader.all(query.declared.after) : Map.of();
    return new Counterexample(
        obligation.goal().orElseThrow().name(),
        obligation.action().map(Action::name).orElse(""),
        reader.all(query.declared.constants),
        before,
        reader.all(query.parameters),
        after);
  }

  /** Reads the terms of a query with {@link FiniteSymbols} in a model. */
  private record Reader(List<String> strings, UnaryOperator<String> model) {
    private static final int SHOWN_INTEGERS = 8;
    private static final Pattern VARIABLE = Pattern.compile("\\?\\d+");

    Map<String, String> all(Map<String, Term> terms) {
      Map<String, String> values = new LinkedHashMap<>();
      terms.forEach((name, term) -> values.put(name, showOrNot(term)));
      return values;
    }

    private String showOrNot(Term term) {
      try {
        return show(term);
      } catch (Refusal undecided) {
        return "(" + undecided.getMessage() + ")";
      }
    }

    private String show(Term term) {
      if (term instanceof Scalar scalar) {
        return show(scalar.sort(), model.apply(scalar.smt()));
      } else if (term instanceof Fields fields) {
        List<String> names = new ArrayList<>(fields.byName().keySet());
        if (names.isEmpty() || names.contains("1")) {
          names.sort(Comparator.comparing(Integer::valueOf));
          return join(
              names.stream().map(name -> show(fields.get(name))).toList(), "<<", ", ", ">>");
        }
        return join(
            names.stream().map(name -> name + " |-> " + show(fields.get(name))).toList(),
            "[",
            ", ",
            "]");
      } else if (term instanceof Mapping function) {
        return show(function);
      }
      return join(
              elements(term.asSet()).stream().map(this::show).distinct().sorted().toList(),
              "{",
              ", ",
              "}")
          + rest(term.asSet());
    }

    private String show(String sort, String value) {
      String number = value.replaceAll("[() ]", "");
      if (Term.STRING.equals(sort)) {
        return IntStream.range(0, strings.size())
            .filter(k -> String.valueOf(k).equals(number))
            .mapToObj(k -> '"' + strings.get(k) + '"')
            .findFirst()
            .orElse("\"another string (" + number + ")\"");
      }
      return switch (sort) {
        case Term.BOOL -> Smt.TRUE.equals(value) ? "TRUE" : "FALSE";
        case Term.INT -> number;
        default -> sort.replaceAll("[|$]", "") + (Integer.parseInt(number) + 1);
      };
    }

    /** A predicate is shown as the set where it is true. */
    private String show(Mapping function) {
      Term sample = function.domain().element();
      List<Term> points = elements(function.domain());
      String rest = rest(function.domain());
      if (function.at(sample) instanceof Scalar value && Term.BOOL.equals(value.sort())) {
        List<String> where =
            points.stream()
                .filter(x -> "TRUE".equals(show(function.at(x))))
                .map(this::show)
                .toList();
        return "TRUE for " + join(where, "{", ", ", "}") + rest;
      }
      return join(
              points.stream().map(x -> show(x) + " :> " + show(function.at(x))).toList(),
              "(",
              " @@ ",
              ")")
          + rest;
    }

    /** Of infinitely many, only those near 0. */
    private List<Term> elements(Term.SetOf set) {
      List<Term> elements = new ArrayList<>();
      for (Term candidate : candidates(set)) {
        if (isOpen(candidate)) {
          IntStream.range(0, SHOWN_INTEGERS)
              .mapToObj(k -> at(candidate, k))
              .filter(x -> isTrue(set.contains(x)))
              .forEach(elements::add);
        } else if (isTrue(
            set.range()
                .quantify(
                    Quantifier.EXISTS, x -> isOpen(x) ? Smt.FALSE : Term.equal(x, candidate)))) {
          elements.add(candidate);
        }
      }
      return elements;
    }

    private static String rest(Term.SetOf set) {
      return candidates(set).stream().anyMatch(Reader::isOpen)
          ? " (shown for 0.." + (SHOWN_INTEGERS - 1) + " only)"
          : "";
    }

    private static boolean isOpen(Term candidate) {
      return candidate instanceof Fields fields
          ? fields.byName().values().stream().anyMatch(Reader::isOpen)
          : candidate instanceof Scalar scalar && VARIABLE.matcher(scalar.smt()).find();
    }

    private static Term at(Term candidate, int number) {
      if (candidate instanceof Scalar scalar) {
        return new Scalar(
            scalar.sort(), VARIABLE.matcher(scalar.smt()).replaceAll(String.valueOf(number)));
      }
      return candidate instanceof Fields fields
          ? fields.map((name, field) -> at(field, number))
          : candidate;
    }

    private static List<Term> candidates(Term.SetOf set) {
      List<Term> candidates = new ArrayList<>();
      set.range().quantify(Quantifier.EXISTS, x -> String.valueOf(candidates.add(x)));
      return candidates;
    }

    private boolean isTrue(String formula) {
      return Smt.TRUE.equals(model.apply(formula));
    }

    private static String join(List<String> parts, String start, String between, String end) {
      return parts.stream().collect(Collectors.joining(between, start, end));
    }
  }
}

package dev.unfork.models.internal.proof;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A value of TLA+, in terms of SMT-LIB. Only scalars exist there: the rest is unfolded. */
sealed interface Term {
  String BOOL = "Bool";
  String INT = "Int";
  String STRING = "Text";

  /** A truth value, an integer, a string, or an element of a sort. */
  record Scalar(String sort, String smt) implements Term {}

  /** A record, or a tuple, whose fields are 1, 2 and so on. */
  record Fields(SortedMap<String, Term> byName) implements Term {
    Term get(String name) {
      Term field = byName.get(name);
      if (field == null) {
        throw new Refusal(kind() + " has no field " + name);
      }
      return field;
    }

    Fields map(BiFunction<String, Term, Term> change) {
      SortedMap<String, Term> changed = new TreeMap<>();
      byName.forEach((name, field) -> changed.put(name, change.apply(name, field)));
      return new Fields(changed);
    }
  }

  /**
   * A set.
   *
   * @param sample a value of its elements' type, unless it was written as empty
   * @param isWhole whether it has every value of that type
   */
  record SetOf(Optional<Term> sample, Function<Term, String> has, Range range, boolean isWhole)
      implements Term {
    String contains(Term element) {
      sample.ifPresent(known -> requireAlike(element, known));
      return has.apply(element);
    }

    Term element() {
      return sample.orElseThrow(() -> new Refusal("the elements of {} have no type"));
    }

    SetOf asWhole() {
      return new SetOf(sample, x -> Smt.TRUE, range, true);
    }

    String isSubsetOf(SetOf other) {
      return range.quantify(Quantifier.FORALL, other::contains);
    }
  }

  /** Quantifies over a set. */
  interface Range {
    String quantify(Quantifier quantifier, Function<Term, String> formula);
  }

  /** A function. Its domain is whole, so no application falls outside. */
  record Mapping(SetOf domain, UnaryOperator<Term> value) implements Term {
    public Mapping {
      if (!domain.isWhole()) {
        throw new Refusal(
            "a function's domain must be a sort, Int, BOOLEAN, STRING or a product of such");
      }
    }

    Term at(Term argument) {
      requireAlike(argument, domain.element());
      return value.apply(argument);
    }
  }

  static Scalar truth(String formula) {
    return new Scalar(BOOL, formula);
  }

  static Fields tuple(List<Term> parts) {
    SortedMap<String, Term> fields = new TreeMap<>();
    IntStream.range(0, parts.size()).forEach(k -> fields.put(String.valueOf(k + 1), parts.get(k)));
    return new Fields(fields);
  }

  /** Its text, if it is a scalar of this sort. */
  default String as(String sort) {
    requireAlike(this, new Scalar(sort, ""));
    return ((Scalar) this).smt();
  }

  default SetOf asSet() {
    if (this instanceof SetOf set) {
      return set;
    }
    throw new Refusal(kind() + " stands where a set is needed");
  }

  /** What it is, in words. */
  default String kind() {
    if (this instanceof Scalar scalar) {
      return Map.of(BOOL, "a truth value", INT, "an integer", STRING, "a string")
          .getOrDefault(scalar.sort(), "an element of " + scalar.sort().replaceAll("[|$]", ""));
    } else if (this instanceof Fields fields) {
      return "a record or tuple with the fields " + fields.byName().keySet();
    }
    return this instanceof SetOf ? "a set" : "a function";
  }

  /** TLA+ does not say whether values of different types are equal, so they must not meet. */
  static void requireAlike(Term one, Term other) {
    if (!one.kind().equals(other.kind())) {
      boolean isSort =
          one instanceof SetOf set && set.isWhole()
              || other instanceof SetOf wanted && wanted.isWhole();
      throw new Refusal(
          one.kind()
              + " stands where "
              + other.kind()
              + " is needed"
              + (isSort ? "; a constant is a set unless Types gives it a type" : ""));
    } else if (one instanceof Fields a && other instanceof Fields b) {
      a.byName().forEach((name, field) -> requireAlike(field, b.get(name)));
    } else if (one instanceof Mapping a && other instanceof Mapping b) {
      requireAlike(a.at(b.domain().element()), b.at(b.domain().element()));
    } else if (one instanceof SetOf a && other instanceof SetOf b) {
      a.sample().ifPresent(x -> b.sample().ifPresent(y -> requireAlike(x, y)));
    }
  }

  static String equal(Term one, Term other) {
    requireAlike(one, other);
    if (one.equals(other)) {
      return Smt.TRUE;
    } else if (one instanceof Scalar a && other instanceof Scalar b) {
      return Smt.call("=", a.smt(), b.smt());
    } else if (one instanceof Fields a && other instanceof Fields b) {
      return Smt.and(
          a.byName().keySet().stream().map(name -> equal(a.get(name), b.get(name))).toList());
    } else if (one instanceof Mapping a && other instanceof Mapping b) {
      return a.domain().range().quantify(Quantifier.FORALL, x -> equal(a.at(x), b.at(x)));
    }
    return Smt.and(one.asSet().isSubsetOf(other.asSet()), other.asSet().isSubsetOf(one.asSet()));
  }

  static Term ifThenElse(String condition, Term yes, Term no) {
    requireAlike(yes, no);
    if (yes instanceof Scalar a && no instanceof Scalar b) {
      return new Scalar(a.sort(), Smt.call("ite", condition, a.smt(), b.smt()));
    } else if (yes instanceof Fields a && no instanceof Fields b) {
      return a.map((name, field) -> ifThenElse(condition, field, b.get(name)));
    } else if (yes instanceof Mapping a && no instanceof Mapping b) {
      return new Mapping(a.domain(), x -> ifThenElse(condition, a.at(x), b.at(x)));
    }
    return Sets.union(
        Sets.filter(yes.asSet(), x -> condition), Sets.filter(no.asSet(), x -> Smt.not(condition)));
  }
}

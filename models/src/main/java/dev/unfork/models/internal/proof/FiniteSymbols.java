package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.proof.Term.Scalar;
import dev.unfork.models.internal.proof.Term.SetOf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The symbols of a query for a small example. Each sort and each set is a short list, so that their
 * quantifiers unfold. That there is no such example proves nothing.
 */
final class FiniteSymbols extends Symbols {
  private final int most;
  private final Map<String, String> sortSizes = new HashMap<>();
  private final List<String> sizes = new ArrayList<>();
  private final List<String> integers = new ArrayList<>();

  FiniteSymbols(int most) {
    this.most = most;
  }

  /** The constants that are the lengths of those lists. */
  List<String> sizes() {
    return List.copyOf(sizes);
  }

  /** The other integer constants. */
  List<String> integers() {
    return integers.stream().filter(integer -> !sizes.contains(integer)).toList();
  }

  @Override
  SetOf sort(String name) {
    String sort = Smt.symbol(name);
    String size = declare(name + "#", new Scalar(Term.INT, "0")).as(Term.INT);
    add(Smt.call("define-sort", sort, "()", Term.INT));
    add(Smt.call("assert", Smt.call("<=", "1", size, String.valueOf(most))));
    sortSizes.put(sort, size);
    sizes.add(size);
    List<Term> elements =
        IntStream.range(0, most).<Term>mapToObj(k -> new Scalar(sort, String.valueOf(k))).toList();
    return first(size, elements).asWhole();
  }

  @Override
  Function<List<String>, Term> declareScalar(String name, String sort, List<String> sorts) {
    Function<List<String>, Term> any = super.declareScalar(name, sort, sorts);
    String size = sortSizes.get(sort);
    if (size == null) {
      if (Term.INT.equals(sort) && sorts.isEmpty()) {
        integers.add(Smt.symbol(name));
      }
      return any;
    }
    Function<String, String> isElement =
        x -> Smt.and(Smt.call("<=", "0", x), Smt.call("<", x, size));
    if (sorts.isEmpty()) {
      add(Smt.call("assert", isElement.apply(Smt.symbol(name))));
      return any;
    }
    return given ->
        Term.ifThenElse(
            isElement.apply(any.apply(given).as(sort)), any.apply(given), new Scalar(sort, "0"));
  }

  @Override
  Function<List<String>, Term> declareSet(String name, Term element, List<String> sorts) {
    Function<List<String>, Term> size = declareScalar(name + "#", Term.INT, sorts);
    if (sorts.isEmpty()) {
      sizes.add(size.apply(List.of()).as(Term.INT));
    }
    List<Function<List<String>, Term>> rows =
        IntStream.range(0, most).mapToObj(k -> declare(name + "#" + k, element, sorts)).toList();
    return given ->
        first(size.apply(given).as(Term.INT), rows.stream().map(row -> row.apply(given)).toList());
  }

  private static SetOf first(String size, List<Term> elements) {
    return IntStream.range(0, elements.size())
        .mapToObj(
            k ->
                Sets.filter(
                    Sets.of(List.of(elements.get(k))), x -> Smt.call("<", String.valueOf(k), size)))
        .reduce(Sets::union)
        .orElseThrow();
  }
}

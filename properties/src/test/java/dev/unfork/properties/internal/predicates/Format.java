package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The grammar and the predicates of each format. */
enum Format {
  WRAPPER(WrapperGrammar::new, WrapperPredicates::of),
  GADGET(GadgetGrammar::new, GadgetPredicates::of),
  EPOCH(EpochGrammar::new, EpochPredicates::of),
  REPAIR(RepairGrammar::new, RepairPredicates::of),
  MEDIAN(MedianGrammar::new, MedianPredicates::of),
  LEDGER(LedgerGrammar::new, LedgerPredicates::of);

  private final Function<Dice, Grammar> grammar;
  private final Function<Trace, List<Opinion>> predicates;

  Format(Function<Dice, Grammar> grammar, Function<Trace, List<Opinion>> predicates) {
    this.grammar = grammar;
    this.predicates = predicates;
  }

  static List<Opinion> opinionsOn(Trace trace) {
    return valueOf(trace.header().text("protocol").toUpperCase(Locale.ROOT))
        .predicates
        .apply(trace);
  }

  /** The properties that the monitors must judge in full. */
  static List<String> exactProperties(Trace trace) {
    return each(where(opinionsOn(trace), Opinion::exact), Opinion::property);
  }

  static Arbitrary<Trace> tracesOf(Format... formats) {
    return Arbitraries.oneOf(each(List.of(formats), Format::traces));
  }

  /** Those whose times may be any clock's. The median rule counts rounds from 0. */
  static Arbitrary<Trace> clockedTraces() {
    return tracesOf(WRAPPER, GADGET, EPOCH, REPAIR, LEDGER);
  }

  Arbitrary<Trace> traces() {
    return Grammar.traces(grammar);
  }
}

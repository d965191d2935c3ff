package dev.unfork.models.internal.corrections;

import java.util.Arrays;
import org.checkerframework.checker.nullness.qual.Nullable;
import tlc2.value.IValue;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.FcnParams;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.IntervalValue;
import tlc2.value.impl.SetOfTuplesValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueEnumeration;
import tlc2.value.impl.ValueExcept;

/** Corrects functions. A lazy one is an expression with a list of EXCEPTs still to be applied. */
public final class Functions {
  private static final String VALUES = "tlc2.value.impl";

  private Functions() {}

  /** Applying an EXCEPT uses up its path, and lazy functions share their EXCEPTs. */
  @Patch(of = VALUES, in = "FcnLambdaValue.toFcnRcd", at = "call takeExcept")
  public static Value withExcepts(FcnRcdValue table, ValueExcept[] shared) {
    Value result = table;
    for (ValueExcept except : shared) {
      result = result.takeExcept(new ValueExcept(except, except.idx));
    }
    return result;
  }

  /** As a sequence, a lazy function loses its EXCEPTs, and most empty ones are not recognised. */
  @Patch(of = VALUES, in = "FcnLambdaValue.toTuple", with = "this")
  public static @Nullable Value asSequence(FcnLambdaValue function) {
    boolean empty = false;
    for (Value domain : function.params.domains) {
      empty |= domain instanceof IntervalValue interval && interval.high < interval.low;
    }
    // If this is no sequence, TLC's own code says so too.
    return empty || function.excepts != null ? function.toFcnRcd().toTuple() : null;
  }

  /** On a table made from a tuple, as by TLCEval, EXCEPT writes to the next index. */
  @Patch(
      of = VALUES,
      in = "FcnRcdValue.takeExcept(Ltlc2/value/impl/ValueExcept;)",
      with = {"this", "ex"})
  public static @Nullable Value exceptOnInterval(FcnRcdValue table, ValueExcept except) {
    return table.intv == null ? null : listed(table).takeExcept(except);
  }

  /** Such a table is compared by a subtraction, which overflows on a very low argument. */
  @Patch(
      of = VALUES,
      in = {"FcnRcdValue.compareToInterval", "FcnRcdValue.compareOtherInterval"},
      with = {"this", "fcn"})
  public static @Nullable Integer order(FcnRcdValue one, FcnRcdValue other) {
    if (one.intv != null && startsBelowZero(other)) {
      return 1;
    }
    return other.intv != null && startsBelowZero(one) ? Integer.valueOf(-1) : null;
  }

  private static boolean startsBelowZero(FcnRcdValue sorted) {
    return sorted.intv == null
        && sorted.domain.length > 0
        && sorted.domain[0] instanceof IntValue first
        && first.val < 0;
  }

  /** Print sorts a copy that shares its domain with the original, whose values stay unsorted. */
  @Patch(of = VALUES, in = "FcnRcdValue.deepCopy", at = Patch.EXIT)
  public static IValue withOwnDomain(FcnRcdValue copy) {
    return copy.isNormalized() ? copy : listed(copy);
  }

  private static FcnRcdValue listed(FcnRcdValue table) {
    return new FcnRcdValue(table.getDomainAsValues().clone(), table.values, table.isNormalized());
  }

  /** In {@code [a, b \in S, <<c, d>> \in T |-> e]} the first tuple is drawn from S. */
  @Patch(of = VALUES, in = "FcnParams.elements", with = "this")
  public static @Nullable ValueEnumeration arguments(FcnParams parameters) {
    if (parameters.length() == parameters.domains.length) {
      return null;
    }
    Value[] factors = new Value[parameters.length()];
    boolean anyTuple = false;
    int next = 0;
    for (int k = 0; k < parameters.domains.length; k++) {
      int names = parameters.isTuples[k] ? 1 : parameters.formals[k].length;
      Arrays.fill(factors, next, next + names, parameters.domains[k]);
      next += names;
      anyTuple |= parameters.isTuples[k];
    }
    return anyTuple ? new SetOfTuplesValue(factors).elements() : null;
  }
}

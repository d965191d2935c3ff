package dev.unfork.models.internal.corrections;

import org.checkerframework.checker.nullness.qual.Nullable;
import tlc2.value.impl.Enumerable;
import tlc2.value.impl.SetCupValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.SetOfFcnsValue;
import tlc2.value.impl.SetOfRcdsValue;
import tlc2.value.impl.SetOfTuplesValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueEnumeration;

/**
 * Corrects sets of functions, records, tuples and sequences. TLC judges them by their parts, though
 * one empty part makes the others irrelevant.
 */
public final class Products {
  private static final String VALUES = "tlc2.value.impl";

  private Products() {}

  /** {@code [{} -> T]} is the same for every T, and {@code [S -> {}]} for every other S. */
  @Patch(
      of = VALUES,
      in = "SetOfFcnsValue.equals",
      with = {"this", "obj"})
  public static @Nullable Boolean equal(SetOfFcnsValue one, Object value) {
    if (!(value instanceof SetOfFcnsValue other)) {
      return null;
    }
    if (isEmpty(one.domain) || isEmpty(other.domain)) {
      return isEmpty(one.domain) && isEmpty(other.domain);
    }
    if (isEmpty(one.range) || isEmpty(other.range)) {
      return isEmpty(one.range) && isEmpty(other.range);
    }
    return null;
  }

  /** A product with an infinite part is finite if it has no element, or only one. */
  @Patch(
      of = VALUES,
      in = {"SetOfFcnsValue.isFinite", "SetOfRcdsValue.isFinite", "SetOfTuplesValue.isFinite"},
      at = Patch.EXIT,
      with = "this")
  public static boolean finite(boolean byParts, Value product) {
    return byParts
        || isEmpty(product)
        || product instanceof SetOfFcnsValue functions
            && (isEmpty(functions.domain) || isSingleton(functions.range));
  }

  /** {@code Seq({})} has one element. */
  @Patch(of = "tlc2.module", in = "Sequences.isFinite", at = Patch.EXIT, with = "range")
  public static boolean finitelyManySequences(boolean bounded, Value elements) {
    return bounded || isEmpty(elements);
  }

  /** TLC gives up on an infinite part, even if another is empty. */
  @Patch(
      of = VALUES,
      in = {
        "SetOfFcnsValue.elements()",
        "SetOfRcdsValue.elements()",
        "SetOfTuplesValue.elements()"
      },
      with = "this")
  public static @Nullable ValueEnumeration elements(Value product) {
    SetEnumValue listed = despiteAnInfinitePart(product);
    return listed == null ? null : listed.elements();
  }

  /** The same for Cardinality. */
  @Patch(
      of = VALUES,
      in = {"SetOfFcnsValue.size", "SetOfRcdsValue.size", "SetOfTuplesValue.size"},
      with = "this")
  public static @Nullable Integer size(Value product) {
    SetEnumValue listed = despiteAnInfinitePart(product);
    return listed == null ? null : listed.size();
  }

  private static @Nullable SetEnumValue despiteAnInfinitePart(Value product) {
    for (Value part : parts(product)) {
      if (!(part instanceof Enumerable)) {
        if (product instanceof SetOfFcnsValue functions && isEmpty(functions.domain)) {
          return new SetEnumValue(TupleValue.EmptyTuple);
        }
        return isEmpty(product) ? SetEnumValue.EmptySet : null;
      }
    }
    return null;
  }

  private static Value[] parts(Value product) {
    if (product instanceof SetOfFcnsValue functions) {
      return new Value[] {functions.domain, functions.range};
    }
    return product instanceof SetOfRcdsValue records
        ? records.values
        : ((SetOfTuplesValue) product).sets;
  }

  private static boolean isSingleton(Value set) {
    return set.isFinite() && set.size() == 1;
  }

  /** Those that TLC cannot enumerate are Nat, Int, STRING and Seq(S), of which none is empty. */
  private static boolean isEmpty(Value set) {
    if (set instanceof SetOfFcnsValue functions) {
      return isEmpty(functions.range) && !isEmpty(functions.domain);
    }
    if (set instanceof SetOfRcdsValue || set instanceof SetOfTuplesValue) {
      for (Value part : parts(set)) {
        if (isEmpty(part)) {
          return true;
        }
      }
      return false;
    }
    if (set instanceof SetCupValue union) {
      return isEmpty(union.set1) && isEmpty(union.set2);
    }
    return set instanceof Enumerable && set.isEmpty();
  }
}

package dev.unfork.models.internal.corrections;

import org.checkerframework.checker.nullness.qual.Nullable;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.IntervalValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.SubsetValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueEnumeration;
import tlc2.value.impl.ValueVec;

/** Corrects how sets are enumerated, sorted and stored. */
public final class Sets {
  private static final String VALUES = "tlc2.value.impl";

  /** From some number to the greatest one. */
  private static final class UpToTheGreatest implements ValueEnumeration {
    private final int low;
    private long next;

    UpToTheGreatest(int low) {
      this.low = low;
      this.next = low;
    }

    @Override
    public void reset() {
      next = low;
    }

    @Override
    @SuppressWarnings("nullness:override.return") // TLC ends an enumeration with null.
    public @Nullable Value nextElement() {
      return next > Integer.MAX_VALUE ? null : IntValue.gen((int) next++);
    }
  }

  private Sets() {}

  /** All loops over one {@code SUBSET {}} share a cursor, so a second variable gets no value. */
  @Patch(of = VALUES, in = "SubsetValue.elementsNormalized", with = "this")
  public static @Nullable ValueEnumeration subsets(SubsetValue subsets) {
    return subsets.set.size() == 0 ? new SetEnumValue(SetEnumValue.EmptySet).elements() : null;
  }

  /** A loop over an interval that ends at 2^31 - 1 wraps round. */
  @Patch(of = VALUES, in = "IntervalValue.elements()", with = "this")
  public static @Nullable ValueEnumeration numbers(IntervalValue interval) {
    return interval.high == Integer.MAX_VALUE ? new UpToTheGreatest(interval.low) : null;
  }

  /** So does the loop of its fingerprint. */
  @Patch(
      of = VALUES,
      in = "IntervalValue.fingerPrint",
      with = {"this", "fp"})
  public static @Nullable Long fingerprint(IntervalValue interval, long before) {
    return interval.high == Integer.MAX_VALUE ? listed(interval).fingerPrint(before) : null;
  }

  /** So does that of a difference. */
  @Patch(
      of = VALUES,
      in = "IntervalValue.diff",
      with = {"this", "val"})
  public static @Nullable Value intervalWithout(IntervalValue interval, Value other) {
    return interval.high == Integer.MAX_VALUE ? listed(interval).diff(other) : null;
  }

  /** So does that of an intersection. */
  @Patch(
      of = VALUES,
      in = "IntervalValue.cap",
      with = {"this", "val"})
  public static @Nullable Value intervalWithin(IntervalValue interval, Value other) {
    return interval.high == Integer.MAX_VALUE ? listed(interval).cap(other) : null;
  }

  /** So does that of a union. */
  @Patch(
      of = VALUES,
      in = "IntervalValue.cup",
      with = {"this", "set"})
  public static @Nullable Value intervalWith(IntervalValue interval, Value other) {
    return interval.high == Integer.MAX_VALUE ? listed(interval).cup(other) : null;
  }

  private static SetEnumValue listed(IntervalValue interval) {
    return (SetEnumValue) interval.toSetEnum();
  }

  /** The test for membership may sort this very set, in the middle of the loop over it. */
  @Patch(
      of = VALUES,
      in = "SetEnumValue.diff",
      with = {"this", "val"})
  public static @Nullable Value without(SetEnumValue set, Value other) {
    return set.isNormalized() ? null : filtered(set, other, false);
  }

  /** The same for an intersection. */
  @Patch(
      of = VALUES,
      in = "SetEnumValue.cap",
      with = {"this", "val"})
  public static @Nullable Value within(SetEnumValue set, Value other) {
    return set.isNormalized() ? null : filtered(set, other, true);
  }

  private static Value filtered(SetEnumValue set, Value other, boolean members) {
    Value[] elements = set.elems.toArray();
    ValueVec kept = new ValueVec(elements.length);
    for (Value element : elements) {
      if (other.member(element) == members) {
        kept.addElement(element);
      }
    }
    return new SetEnumValue(kept, false);
  }

  /** A lazy set passes for sorted if its parts are so by now, even if they were not at first. */
  @Patch(
      of = VALUES,
      in = {
        "SetCapValue.toSetEnum",
        "SetDiffValue.toSetEnum",
        "SetPredValue.toSetEnum",
        "SetOfFcnsValue.toSetEnum",
        "SetOfRcdsValue.toSetEnum",
        "SetOfTuplesValue.toSetEnum"
      },
      at = "call isNormalized",
      with = "vals")
  public static boolean isSorted(Value lazy, ValueVec elements) {
    boolean sorted = lazy.isNormalized();
    for (int k = 1; sorted && k < elements.size(); k++) {
      sorted = elements.elementAt(k - 1).compareTo(elements.elementAt(k)) < 0;
    }
    return sorted;
  }

  /**
   * Only a fingerprint evaluates a lazy value, and a VIEW may hide it from that. The queue on disk
   * then gets all of S for {@code {x \in S : P}}, and fails on the others.
   */
  @Patch(
      of = VALUES,
      in = {
        "FcnLambdaValue.write",
        "SetCapValue.write",
        "SetCupValue.write",
        "SetDiffValue.write",
        "SetPredValue.write",
        "SetOfFcnsValue.write",
        "SetOfRcdsValue.write",
        "SetOfTuplesValue.write",
        "SubsetValue.write",
        "UnionValue.write"
      },
      with = "this")
  public static void evaluate(Value lazy) {
    lazy.fingerPrint(0);
  }
}

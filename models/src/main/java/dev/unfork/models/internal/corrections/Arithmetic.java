package dev.unfork.models.internal.corrections;

import org.checkerframework.checker.nullness.qual.Nullable;
import tlc2.module.Integers;
import tlc2.value.impl.IntValue;

/** Corrects the standard modules' integers. */
public final class Arithmetic {
  private Arithmetic() {}

  /** Naturals rounds a quotient between -1 and 0 up. Integers is right. */
  @Patch(
      of = "tlc2.module",
      in = "Naturals.Divide",
      with = {"x", "y"})
  public static @Nullable IntValue quotient(IntValue dividend, IntValue divisor) {
    return dividend.val < 0 || divisor.val < 0 ? Integers.Divide(dividend, divisor) : null;
  }

  /** Bags lets its counts wrap round. */
  @Patch(
      of = "tlc2.module",
      in = {"Bags.BagCardinality", "Bags.BagCup", "Bags.BagUnion", "Bags.BagOfAll"},
      at = "+")
  public static int copies(int some, int more) {
    if ((long) some + more != some + more) {
      throw Refusal.of("a bag with 2^31 or more elements");
    }
    return some + more;
  }
}

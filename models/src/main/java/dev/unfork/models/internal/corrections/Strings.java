package dev.unfork.models.internal.corrections;

import tlc2.value.impl.StringValue;

/** Corrects how TLC reads and compares strings. */
public final class Strings {
  private Strings() {}

  /** A configuration's string keeps its backslashes, and so differs from the same in a module. */
  @Patch(of = "tlc2.tool.impl", in = "ModelConfig.parseValue", at = "call substring")
  public static String unescaped(String quoted, int start, int end) {
    return quoted.substring(start, end).translateEscapes();
  }

  /**
   * TLC takes a string for a sequence of strings, so that "ab" is in Seq(STRING). TLA+ does not say
   * what a string's elements are.
   */
  @Patch(of = "tlc2.value.impl", in = "SetOfTuplesValue.member", at = Patch.EXIT, with = "elem")
  public static boolean inProduct(boolean same, Object value) {
    if (same && value instanceof StringValue text && text.length() > 0) {
      throw Refusal.of("taking the string " + text + " for a sequence of strings");
    }
    return same;
  }

  /** The same in Seq(S). */
  @Patch(of = "tlc2.module", in = "Sequences.member", at = Patch.EXIT, with = "s")
  public static boolean inSequences(boolean member, Object value) {
    return inProduct(member, value);
  }

  /** The same for equality. */
  @Patch(of = "tlc2.value.impl", in = "TupleValue.equals", at = Patch.EXIT, with = "obj")
  public static boolean equalToTuple(boolean equal, Object value) {
    return inProduct(equal, value);
  }

  /** The same within a set. */
  @Patch(of = "tlc2.value.impl", in = "TupleValue.compareTo", at = Patch.EXIT, with = "obj")
  public static int orderedWithTuple(int order, Object value) {
    inProduct(order == 0, value);
    return order;
  }
}

package dev.unfork.models.internal.wrapper;

import dev.unfork.io.internal.Text;

/** How stories from TLC and from the simulator both speak of a resolution. */
public final class ResolutionWording {
  private ResolutionWording() {}

  /** Its short name with its meaning. The parties are given as text, empty for none. */
  public static String introduce(int number, String removed, String genesis, String quoted) {
    return Text.format(
        "R%d (remove %s; go on from %s; quotes %s)",
        number, orNobody(removed), genesis, orNobody(quoted));
  }

  /** Added to a proposal that leaves out parties on whom its receiver insists. */
  public static String unquoted(String parties) {
    return ", which does not quote " + parties;
  }

  private static String orNobody(String parties) {
    return parties.isEmpty() ? "nobody" : parties;
  }
}

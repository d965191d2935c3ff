package dev.unfork.properties.internal.engine.verify;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One row of the table.
 *
 * @param extent what was checked, in words
 * @param counts the same in numbers: states, runs, steps
 * @param verdict holds if the check gave its expected result, which for a variant is to be caught
 * @param property the property that was broken
 * @param note why it does not hold; otherwise empty
 */
public record Row(
    Kind kind,
    String name,
    String extent,
    Map<String, Long> counts,
    Verdict verdict,
    Optional<String> property,
    String note,
    List<StoryLine> counterexample) {
  /** The kinds of rows, in the order of the table. */
  public enum Kind {
    PROOF,
    MODEL,
    SEARCH,
    CONFORMANCE,
    VARIANT,
    /** A variant in a proof. */
    DISPROOF;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A row with no property or counterexample, which holds unless there are problems. */
  static Row of(
      Kind kind, String name, String extent, Map<String, Long> counts, List<String> problems) {
    Verdict verdict = problems.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE;
    String note = String.join("; ", problems);
    return new Row(kind, name, extent, counts, verdict, Optional.empty(), note, List.of());
  }

  /** The verdict in a word, which is in capitals if it is bad. */
  public String result() {
    if (verdict != Verdict.HOLDS) {
      return verdict.name();
    }
    return switch (kind) {
      case PROOF -> "proved";
      case VARIANT, DISPROOF -> "caught";
      default -> "holds";
    };
  }

  static String number(long count) {
    return Text.format("%,d", count);
  }
}

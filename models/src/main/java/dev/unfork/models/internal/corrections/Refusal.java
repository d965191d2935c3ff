package dev.unfork.models.internal.corrections;

import java.util.List;
import java.util.Optional;

/** Stops TLC where it would go wrong and we cannot put it right. */
public final class Refusal {
  private static final String START = "the bundled TLC is unsound on ";
  private static final String END =
      "; rewrite that, or give a TLC that handles it with --tla2tools";

  private Refusal() {}

  static RuntimeException of(String construct) {
    return new IllegalArgumentException(START + construct + END);
  }

  /** The first refusal in these messages of TLC, without what TLC has put around it. */
  public static Optional<String> among(List<String> errors) {
    for (String error : errors) {
      int start = error.indexOf(START);
      int end = error.indexOf(END, start);
      if (start >= 0 && end >= 0) {
        return Optional.of(error.substring(start, end) + END);
      }
    }
    return Optional.empty();
  }
}

package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import java.time.Duration;

/** Lengths of time on the command line. */
final class Durations {
  private Durations() {}

  /** Reads the likes of 90s, 10m and 1h30m. */
  static Duration parse(String option, String text) {
    Duration length =
        text.matches("(?=.)(\\d{1,4}h)?(\\d{1,6}m)?(\\d{1,7}s)?")
            ? Duration.parse("PT" + text)
            : Duration.ZERO;
    if (length.isZero()) {
      throw new BadInput(
          option + " needs a length of time such as 90s, 10m or 1h30m, not '" + text + "'");
    }
    return length;
  }
}

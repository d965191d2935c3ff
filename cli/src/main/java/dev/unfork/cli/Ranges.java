package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import java.time.Duration;

/** Refuses the values of options that are out of their range. */
final class Ranges {
  private Ranges() {}

  /** Reads the likes of 90s, 10m and 1h30m. */
  static Duration duration(String option, String text) {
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

  static long positive(String option, long value) {
    if (value < 1) {
      throw new BadInput(option + " must be at least 1, not " + value);
    }
    return value;
  }

  static void checkThreads(int threads, int most) {
    if (threads < 1 || threads > most) {
      throw new BadInput("--threads must be from 1 to " + most + ", not " + threads);
    }
  }
}

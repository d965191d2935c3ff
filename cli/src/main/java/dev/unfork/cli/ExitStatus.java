package dev.unfork.cli;

import dev.unfork.models.internal.Verdict;

/** The exit statuses of every command. */
final class ExitStatus {
  static final int BAD_INPUT = 2;

  private ExitStatus() {}

  static int of(Verdict verdict) {
    return switch (verdict) {
      case HOLDS -> 0;
      case VIOLATED -> 1;
      case INCONCLUSIVE -> 3;
    };
  }
}

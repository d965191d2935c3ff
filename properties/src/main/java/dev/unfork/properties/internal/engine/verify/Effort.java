package dev.unfork.properties.internal.engine.verify;

import dev.unfork.models.internal.Profile;

/**
 * How much a profile does on the Java side.
 *
 * @param behaviours TLC behaviours to replay
 * @param recordings Java runs to validate
 */
public record Effort(int runs, int behaviours, int recordings) {
  /** The most runs that random search gets to catch a variant. */
  public static final int RUNS_PER_VARIANT = 50_000;

  /** The effort of a profile. */
  public static Effort of(Profile profile) {
    return switch (profile) {
      case QUICK -> new Effort(500, 40, 12);
      case FULL -> new Effort(2_000, 120, 30);
      case DEEP -> new Effort(200_000, 2_000, 300);
    };
  }
}

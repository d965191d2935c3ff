package dev.unfork.models.internal;

import java.util.Locale;

/** The answer of a check, from best to worst. */
public enum Verdict {
  HOLDS,
  INCONCLUSIVE,
  VIOLATED;

  /** The worse of the two. */
  public Verdict and(Verdict other) {
    return compareTo(other) >= 0 ? this : other;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

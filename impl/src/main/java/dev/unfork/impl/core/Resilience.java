package dev.unfork.impl.core;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The fault bounds of an optimally resilient protocol for partial synchrony: consistent with less
 * than ρ_C of the stake faulty and live with less than ρ_L, where ρ_C + 2ρ_L = 1.
 */
public final class Resilience {
  /** The usual choice, ρ_C = ρ_L = 1/3. */
  public static final Resilience THIRDS = withConsistency(Fraction.of(1, 3));

  private final Fraction consistency;
  private final Fraction liveness;

  private Resilience(Fraction consistency) {
    this.consistency = consistency;
    this.liveness = consistency.complement().times(Fraction.of(1, 2));
  }

  /** The bounds with this ρ_C, which must lie strictly between 0 and 1. */
  public static Resilience withConsistency(Fraction consistency) {
    if (consistency.numerator().signum() <= 0
        || consistency.complement().numerator().signum() <= 0) {
      throw new IllegalArgumentException(
          "the consistency resilience must lie strictly between 0 and 1, not " + consistency);
    }
    return new Resilience(consistency);
  }

  /** ρ_C. */
  public Fraction consistency() {
    return consistency;
  }

  /** ρ_L. */
  public Fraction liveness() {
    return liveness;
  }

  /**
   * The least stake above 1 − ρ_L of the total. Two such quorums share more than ρ_C, and one is
   * left when less than ρ_L is silent.
   */
  public long quorum(long totalStake) {
    return totalStake - liveness.ceilingOf(totalStake) + 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Resilience resilience && consistency.equals(resilience.consistency);
  }

  @Override
  public int hashCode() {
    return consistency.hashCode();
  }

  @Override
  public String toString() {
    return "Resilience[consistency=" + consistency + ", liveness=" + liveness + "]";
  }
}

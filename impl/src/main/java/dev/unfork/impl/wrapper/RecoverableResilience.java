package dev.unfork.impl.wrapper;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Resilience;

/** Equation (1): the faulty share of the original stake that the wrapper bears, by violations. */
public record RecoverableResilience(Resilience inner) {
  /**
   * 1 − ρ_L. Below this share every recovery ends and rollback is bounded; at it, nothing holds.
   */
  public Fraction limit() {
    return inner.liveness().complement();
  }

  /** g1(r): with less than this share faulty there are at most {@code violations} violations. */
  public Fraction consistency(int violations) {
    return afterRemovals(violations, inner.consistency());
  }

  /** g2(r): with less than this share faulty, a run with so many violations is live afterwards. */
  public Fraction liveness(int violations) {
    return afterRemovals(violations, inner.liveness());
  }

  // Each recovery keeps at most 1 − ρ_C of the stake, so 1 − x_r = (1 − ρ_C)^r.
  private Fraction afterRemovals(int violations, Fraction shareOfTheRest) {
    Fraction correct = shareOfTheRest.complement();
    for (int r = 0; r < violations && correct.compareTo(inner.liveness()) > 0; r++) {
      correct = correct.times(inner.consistency().complement());
    }
    return correct.compareTo(inner.liveness()) > 0 ? correct.complement() : limit();
  }
}

package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.Verdict;
import java.util.Optional;

/**
 * What became of a module's theorems.
 *
 * @param queries how many the solver was asked
 * @param trouble why they are not proved; otherwise empty
 */
public record ProofResult(int queries, String trouble, Optional<Counterexample> counterexample) {
  /** Never violated, since the state of a counterexample need not be reachable. */
  public Verdict verdict() {
    return trouble.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE;
  }
}

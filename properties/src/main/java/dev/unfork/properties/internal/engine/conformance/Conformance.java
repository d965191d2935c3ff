package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.Optional;

/** Ties a protocol's Java to its specification, in both directions. */
public interface Conformance {
  /** The specification whose manifest lists the models to replay. */
  Specification specification();

  /**
   * Replays a behaviour that TLC printed as its parameters and its steps.
   *
   * @return the first difference, if there is one
   * @throws IllegalArgumentException if a step has no counterpart in the Java
   */
  default Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    throw new IllegalArgumentException(
        "the behaviours of " + specification().id() + " cannot be replayed");
  }

  /** Whether there are behaviours to replay. */
  default boolean replays() {
    return !specification().manifest().replays().isEmpty();
  }

  /** Records random Java runs, in batches that share their constants. */
  List<TraceValidation> record(int runs);
}

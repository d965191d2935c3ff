package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.Optional;

/**
 * Ties a protocol's Java to its specification, in both directions. A protocol says which runs to
 * record, and how its parties take a behaviour's steps. A variant changes the rules of the Java
 * only; the specification's are always the right ones.
 */
public interface Conformance {
  /** The specification whose manifest lists the models to replay. */
  Specification specification();

  /** The Java runs that TLC is to check. */
  List<Batch> batches();

  /** Java parties at the start of a behaviour with these parameters. */
  default Binding<?> binding(TlaValue parameters) {
    throw new IllegalArgumentException(specification().id() + " cannot be replayed");
  }

  /** Whether a behaviour goes on to its end. With a clock, that is the end of a timeslot. */
  default boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return Steps.countOfParties(steps) > 0 && Steps.endWith("Tick", steps);
  }

  /** How many ordinary runs one of these costs. A profile checks that many times fewer. */
  default int runCost() {
    return 1;
  }

  /** Whether there are behaviours to replay. */
  default boolean replays() {
    return !specification().manifest().replays().isEmpty();
  }

  /** Replays a behaviour that TLC printed, and gives the first difference, if there is one. */
  default Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    int at = 0;
    try {
      Binding<?> binding = binding(parameters);
      while (at < steps.size()) {
        List<TlaValue> rest = steps.subList(at, steps.size());
        if (rest.get(0).getInt("by") == 0) {
          binding.environment(rest);
          at++;
          continue;
        }
        List<TlaValue> taken = binding.take(rest);
        if (taken.isEmpty()) {
          return Optional.of("at step " + (at + 1) + ", the Java cannot take " + rest.get(0));
        }
        for (TlaValue java : taken) {
          TlaValue spec = at < steps.size() ? steps.get(at) : TlaValue.of("no step");
          at++;
          if (!spec.equals(java)) {
            return Optional.of(
                "at step " + at + ", the spec took " + spec + " and the Java " + java);
          }
        }
      }
    } catch (IllegalArgumentException untranslatable) {
      return Optional.of("at step " + (at + 1) + ", " + untranslatable.getMessage());
    }
    return isWhole(parameters, steps)
        ? Optional.empty()
        : Optional.of("the behaviour is cut short");
  }
}

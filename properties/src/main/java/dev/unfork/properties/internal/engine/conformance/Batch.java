package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * Java runs that share their constants.
 *
 * @param constants those that {@code trace.cfg} leaves open, which may depend on the runs
 * @param tries the most seeds that it may take, on average, to get a run
 * @param run the run of a seed, unless the specification cannot express it
 */
public record Batch(
    Function<List<TlaValue>, TlaValue.Struct> constants,
    long firstSeed,
    int tries,
    LongFunction<Optional<TlaValue>> run) {
  /** A batch with fixed constants, in which each seed gives a run. */
  public static Batch of(TlaValue.Struct constants, long firstSeed, LongFunction<TlaValue> run) {
    return new Batch(runs -> constants, firstSeed, 1, seed -> Optional.of(run.apply(seed)));
  }

  /** Records this many runs, or fewer if the seeds run out. */
  public TraceValidation record(Specification spec, int count) {
    List<TlaValue> runs = new ArrayList<>();
    for (long tried = 0; runs.size() < count && tried < (long) tries * count; tried++) {
      run.apply(firstSeed + tried).ifPresent(runs::add);
    }
    return new TraceValidation(spec, constants.apply(runs), runs);
  }
}

package dev.unfork.properties.internal.engine.verify;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The evidence that the Java and the specification are the same protocol. */
public record ConformanceChecks(Conformance conformance, Tlc tlc) {
  /** Replays TLC's behaviours on the Java. Between them they must take every action. */
  public Row replay(int wanted) {
    Specification spec = conformance.specification();
    List<Manifest.Replay> models = spec.manifest().replays();
    int each = (wanted + models.size() - 1) / models.size();
    long behaviours = 0;
    long steps = 0;
    Set<String> fired = new TreeSet<>();
    for (Manifest.Replay model : models) {
      TlcOutput output = tlc.run(spec.job(model, each));
      if (output.refuted().isPresent()) {
        return replayed(
            behaviours,
            steps,
            Verdict.VIOLATED,
            model.name() + " breaks " + output.refuted().get());
      }
      List<List<TlaValue>> printed = output.printed("behaviour");
      if (!output.passed() || printed.size() < each) {
        String trouble =
            output.passed()
                ? "TLC gave " + printed.size() + " of " + each + " behaviours"
                : output.trouble();
        return replayed(behaviours, steps, Verdict.INCONCLUSIVE, model.name() + ": " + trouble);
      }
      for (List<TlaValue> behaviour : printed) {
        List<TlaValue> taken = behaviour.get(1).elements();
        Optional<String> difference = difference(behaviour.get(0), taken);
        if (difference.isPresent()) {
          return replayed(
              behaviours, steps, Verdict.VIOLATED, model.name() + ": " + difference.get());
        }
        behaviours++;
        steps += taken.size();
        taken.forEach(step -> fired.add(step.get("action").asText()));
      }
    }
    Optional<String> gap = ModelChecks.coverageProblem(spec, fired);
    return replayed(
        behaviours, steps, gap.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE, gap.orElse(""));
  }

  /** Has TLC check Java runs against the specification's actions. */
  public Row validate(int wanted) {
    long runs = 0;
    long steps = 0;
    for (TraceValidation batch : conformance.record(wanted)) {
      TraceValidation.Result result = batch.check(tlc);
      if (result.verdict() != Verdict.HOLDS) {
        return validated(runs, steps, result.verdict(), result.problem());
      }
      runs += batch.runs().size();
      steps += batch.runs().stream().mapToLong(run -> run.get("steps").elements().size()).sum();
    }
    return runs >= wanted
        ? validated(runs, steps, Verdict.HOLDS, "")
        : validated(
            runs,
            steps,
            Verdict.INCONCLUSIVE,
            "only " + runs + " of " + wanted + " runs were recorded");
  }

  private Optional<String> difference(TlaValue parameters, List<TlaValue> steps) {
    try {
      return conformance.replay(parameters, steps);
    } catch (IllegalArgumentException untranslatable) {
      return Optional.of(String.valueOf(untranslatable.getMessage()));
    }
  }

  private Row replayed(long traces, long steps, Verdict verdict, String note) {
    return row(
        conformance.specification().id() + " to Java",
        " TLC behaviours replayed, ",
        traces,
        steps,
        verdict,
        note);
  }

  private Row validated(long traces, long steps, Verdict verdict, String note) {
    return row(
        "Java to " + conformance.specification().id(),
        " Java runs accepted by TLC, ",
        traces,
        steps,
        verdict,
        note);
  }

  private static Row row(
      String name, String what, long traces, long steps, Verdict verdict, String note) {
    String extent = Row.number(traces) + what + Row.number(steps) + " steps";
    Optional<String> property =
        verdict == Verdict.VIOLATED ? Optional.of("Conformance") : Optional.empty();
    return new Row(
        Row.Kind.CONFORMANCE,
        name,
        extent,
        Map.of("traces", traces, "steps", steps),
        verdict,
        property,
        note,
        List.of());
  }
}

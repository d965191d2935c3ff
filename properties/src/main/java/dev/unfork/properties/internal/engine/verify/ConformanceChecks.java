package dev.unfork.properties.internal.engine.verify;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The evidence that the Java and the specification are the same protocol. */
public record ConformanceChecks(Conformance conformance, Tlc tlc) {
  /** Replays TLC's behaviours on the Java. Between them they must take every action. */
  public Row replay(int wanted) {
    Row row = replay(wanted, tlc::run);
    // A small sample can miss a rare action, which a larger one may take.
    return row.note().startsWith(ModelChecks.NEVER_TAKEN) ? replay(3 * wanted, tlc::run) : row;
  }

  /** The same, for a caller who may already have what TLC prints. */
  public Row replay(int wanted, Function<TlcJob, TlcOutput> sample) {
    Specification spec = conformance.specification();
    List<Manifest.Replay> models = spec.manifest().replays();
    int each = (wanted + models.size() - 1) / models.size();
    Tally tally = new Tally(replayName(), " TLC behaviours replayed, ");
    Set<String> fired = new TreeSet<>();
    for (Manifest.Replay model : models) {
      TlcOutput output = sample.apply(spec.job(model, each));
      List<List<TlaValue>> printed = output.printed("behaviour");
      if (output.refuted().isPresent()) {
        return tally.row(Verdict.VIOLATED, model.name() + " breaks " + output.refuted().get());
      } else if (!output.passed() || printed.size() < each) {
        String few = "TLC gave " + printed.size() + " of " + each + " behaviours";
        String trouble = output.passed() ? few : output.trouble();
        return tally.row(Verdict.INCONCLUSIVE, model.name() + ": " + trouble);
      }
      for (List<TlaValue> behaviour : printed) {
        List<TlaValue> steps = behaviour.get(1).elements();
        Optional<String> difference = conformance.replay(behaviour.get(0), steps);
        if (difference.isPresent()) {
          return tally.row(Verdict.VIOLATED, model.name() + ": " + difference.get());
        }
        tally.add(steps);
        steps.forEach(step -> fired.add(Steps.action(step)));
      }
    }
    // A replay may have steps of its own, such as a verdict that changes no state.
    fired.retainAll(spec.manifest().actions());
    Optional<String> gap = ModelChecks.coverageProblem(spec, fired);
    return tally.row(gap.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE, gap.orElse(""));
  }

  /** Has TLC check Java runs against the specification's actions. */
  public Row validate(int wanted) {
    Specification spec = conformance.specification();
    List<Batch> batches = conformance.batches();
    Tally tally = new Tally(validationName(), " Java runs accepted by TLC, ");
    for (Batch batch : batches) {
      TraceValidation recorded = batch.record(spec, (wanted + batches.size() - 1) / batches.size());
      TraceValidation.Result result = recorded.check(tlc);
      if (result.verdict() != Verdict.HOLDS) {
        return tally.row(result.verdict(), result.problem());
      }
      recorded.runs().forEach(run -> tally.add(run.getAll("steps")));
    }
    String few = "only " + tally.traces + " of " + wanted + " runs were recorded";
    return tally.traces < wanted
        ? tally.row(Verdict.INCONCLUSIVE, few)
        : tally.row(Verdict.HOLDS, "");
  }

  String replayName() {
    return conformance.specification().id() + " to Java";
  }

  String validationName() {
    return "Java to " + conformance.specification().id();
  }

  /** The traces that have agreed so far. */
  private static final class Tally {
    private final String name;
    private final String what;
    private long traces;
    private long steps;

    Tally(String name, String what) {
      this.name = name;
      this.what = what;
    }

    void add(List<TlaValue> trace) {
      traces++;
      steps += trace.size();
    }

    Row row(Verdict verdict, String note) {
      String extent = Row.number(traces) + what + Row.number(steps) + " steps";
      Map<String, Long> counts = Map.of("traces", traces, "steps", steps);
      Optional<String> property =
          verdict == Verdict.VIOLATED ? Optional.of("Conformance") : Optional.empty();
      return new Row(
          Row.Kind.CONFORMANCE, name, extent, counts, verdict, property, note, List.of());
    }
  }
}

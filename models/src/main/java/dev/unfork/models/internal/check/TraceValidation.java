package dev.unfork.models.internal.check;

import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tla.ModuleWriter;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Recorded runs with the same constants, to be checked by TLC in one go. The trace module has the
 * constant {@code Runs}, and prints {@code <<"matched", run, step>>} and {@code <<"accepted",
 * run>>}.
 *
 * @param config the configuration, without the constants
 * @param runs records, each with its {@code steps}
 */
public record TraceValidation(
    Specification spec,
    String module,
    String config,
    Map<String, TlaValue> constants,
    List<TlaValue> runs) {
  private static final String ROOT = "RecordedRuns";
  private static final String VALUES = "RecordedValues";

  /**
   * The verdict on all runs.
   *
   * @param problem which run was refused and where, or why TLC could not tell
   */
  public record Result(Verdict verdict, String problem) {}

  /** Holds only if TLC says of each run that it reached its end. */
  public Result check(Tlc tlc) {
    if (runs.isEmpty()) {
      return new Result(Verdict.INCONCLUSIVE, "there is no run to check");
    }
    TlcOutput output = tlc.run(job());
    if (output.refuted().isPresent()) {
      return new Result(Verdict.VIOLATED, "a run breaks " + output.refuted().get());
    }
    if (!output.passed()) {
      return new Result(Verdict.INCONCLUSIVE, output.trouble());
    }
    List<List<TlaValue>> accepted = output.printed("accepted");
    for (int run = 1; run <= runs.size(); run++) {
      if (!accepted.contains(List.of(TlaValue.of(run)))) {
        return new Result(Verdict.VIOLATED, refusal(run, output));
      }
    }
    return new Result(Verdict.HOLDS, "");
  }

  private String refusal(int run, TlcOutput output) {
    int matched =
        output.printed("matched").stream()
            .filter(pair -> pair.get(0).asInt() == run)
            .mapToInt(pair -> pair.get(1).asInt())
            .max()
            .orElse(0);
    List<TlaValue> steps = runs.get(run - 1).get("steps").elements();
    return matched == steps.size()
        ? "run " + run + " breaks off after " + matched + " steps"
        : "run "
            + run
            + ": the specification does not allow step "
            + (matched + 1)
            + ", "
            + steps.get(matched);
  }

  private TlcJob job() {
    SortedMap<String, TlaValue> values = new TreeMap<>(constants);
    values.put("Runs", TlaValue.sequence(runs, run -> run));
    ModuleWriter writer = new ModuleWriter();
    StringBuilder bindings = new StringBuilder("CONSTANTS\n");
    values.forEach(
        (name, value) -> {
          writer.define("Given" + name, value);
          bindings.append(name + " <- Given" + name + "\n");
        });
    Map<String, String> files = new TreeMap<>(spec.modules(module));
    // With the runs after the specification, TLC would walk through them at each mention of Runs.
    files.put(VALUES, writer.module(VALUES, "Integers, TLC"));
    files.put(ROOT, new ModuleWriter().module(ROOT, VALUES + ", " + module));
    return new TlcJob(ROOT, files, config + bindings, Optional.empty(), true);
  }
}

package dev.unfork.models.internal.check;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tla.ModuleWriter;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Recorded runs with the same constants, to be checked by TLC in one go. Beside the specification's
 * root module MCName are TraceName, which extends Tracing, and its {@code trace.cfg}.
 *
 * @param runs records, each with its {@code steps}
 */
public record TraceValidation(Specification spec, TlaValue.Struct constants, List<TlaValue> runs) {
  private static final String ROOT = "RecordedRuns";
  private static final String VALUES = "RecordedValues";

  /**
   * A verdict.
   *
   * @param problem which run was refused and where, or why TLC could not tell
   */
  public record Result(Verdict verdict, String problem) {}

  /** Holds only if there are runs, and each is accepted. */
  public Result check(Tlc tlc) {
    return runs.isEmpty()
        ? new Result(Verdict.INCONCLUSIVE, "there is no run to check")
        : worst(checkEach(tlc));
  }

  /** The first that does not hold, if there is one. */
  public static Result worst(List<Result> results) {
    return results.stream().reduce((a, b) -> a.verdict == Verdict.HOLDS ? b : a).orElseThrow();
  }

  /** A verdict for each run, which holds only if TLC says that this run reached its end mark. */
  public List<Result> checkEach(Tlc tlc) {
    TlcOutput output = tlc.run(job());
    return IntStream.rangeClosed(1, runs.size()).mapToObj(run -> result(run, output)).toList();
  }

  private Result result(int run, TlcOutput output) {
    TlaValue accepted = new TlaValue.Sequence(List.of(TlaValue.of("accepted"), TlaValue.of(run)));
    if (output.refuted().isPresent()) {
      return new Result(Verdict.VIOLATED, "a run breaks " + output.refuted().get());
    } else if (!output.passed()) {
      return new Result(Verdict.INCONCLUSIVE, output.trouble());
    } else if (output.printed().contains(accepted)) {
      return new Result(Verdict.HOLDS, "");
    }
    int matched =
        output.printed("matched").stream()
            .filter(pair -> pair.get(0).asInt() == run)
            .mapToInt(pair -> pair.get(1).asInt())
            .max()
            .orElse(0);
    List<TlaValue> steps = runs.get(run - 1).getAll("steps");
    if (matched == steps.size()) {
      return new Result(Verdict.VIOLATED, "run " + run + " breaks off after " + matched + " steps");
    }
    String refusal = "run %s: the specification does not allow step %s, %s";
    return new Result(Verdict.VIOLATED, Text.format(refusal, run, matched + 1, steps.get(matched)));
  }

  private TlcJob job() {
    ModuleWriter writer = new ModuleWriter();
    StringBuilder config = new StringBuilder(spec.config("trace") + "CONSTANTS\n");
    Map<String, TlaValue> values = constants.with("Runs", new TlaValue.Sequence(runs)).fields();
    values.forEach((name, value) -> writer.define("Given" + name, value));
    values.keySet().forEach(name -> config.append(name + " <- Given" + name + "\n"));
    String module = spec.manifest().module().replaceFirst("^MC", "Trace");
    Map<String, String> files = new TreeMap<>(spec.modules(module));
    // With the runs after the specification, TLC would walk through them at each mention of Runs.
    files.put(VALUES, writer.module(VALUES, "Integers, TLC"));
    files.put(ROOT, new ModuleWriter().module(ROOT, VALUES + ", " + module));
    return new TlcJob(ROOT, files, config.toString(), Optional.empty(), true);
  }
}

package dev.unfork.models.internal.reduction;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.Definitions;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A test that some reductions lose nothing. The model in {@code name.cfg} is exhausted with them
 * and without, and an expression must take as many values either way. A reduced model reaches no
 * state that the whole one does not, so the values are then the same.
 *
 * @param replaces for each of the reductions, what does without it
 * @param compares the expression: a VIEW itself, or the outcome that a reduced schedule or
 *     adversary is to keep
 * @param values how many it takes
 * @param states those of the model without the reductions
 */
public record ReductionCheck(
    String name,
    Profile profile,
    String summary,
    Map<String, String> replaces,
    String compares,
    long values,
    long states) {
  /** Each state gets one more successor, which the VIEW tells apart by the expression alone. */
  private static final String COUNTING =
      """
      VARIABLE isValue
      ASSUME TLCSet(2, 0)
      CountingInit == %1$s /\\ isValue = FALSE
      CountingNext == ~isValue /\\ ((isValue' = FALSE /\\ %2$s) \\/ (isValue' = TRUE /\\ UNCHANGED <<%3$s>>))
      CountingView == IF isValue THEN <<1, %4$s>> ELSE <<0, %5$s>>
      CountValues == isValue => TLCSet(2, TLCGet(2) + 1) /\\ PrintT(<<"values", TLCGet(2)>>)
      """;

  /** Runs both searches, in each of which the model's invariants are checked too. */
  public ModelResult run(Specification spec, Tlc tlc) {
    TlcJob reduced = spec.job(name);
    return run(spec, reduced, new ReductionUse(reduced, List.of(spec)).without(replaces), tlc);
  }

  ModelResult run(Specification spec, TlcJob reduced, TlcJob whole, Tlc tlc) {
    if (reduced.config().equals(whole.config())) {
      return ModelResult.unrefuted(0, "the model uses none of " + replaces.keySet(), Set.of());
    }
    List<String> variables = new Definitions(reduced.module(), reduced.files()).variables();
    List<TlcOutput> outputs =
        Stream.of(reduced, whole).map(job -> tlc.run(counting(job, variables))).toList();
    for (TlcOutput output : outputs) {
      if (!output.passed()) {
        return ModelResult.of(spec, output);
      }
    }
    long kept = outputs.get(0).printed("values").size();
    long all = outputs.get(1).printed("values").size();
    long found = outputs.get(1).states() - all;
    String trouble = "";
    if (kept != all) {
      trouble =
          Text.format(
              "%s takes %,d values with the reduction, and %,d without", compares, kept, all);
    } else if (all != values || found != states) {
      trouble =
          Text.format(
              "%,d values in %,d states where reductions.json expects %,d in %,d",
              all, found, values, states);
    }
    return ModelResult.unrefuted(found, trouble, Set.of());
  }

  private TlcJob counting(TlcJob job, List<String> variables) {
    Config config = new Config(job.config());
    List<String> steps = config.behaviour();
    String definitions =
        Text.format(
            COUNTING,
            steps.get(0),
            steps.get(1),
            String.join(", ", variables),
            compares,
            config.view().orElseThrow());
    return job.with(config.withoutSections("INIT|NEXT|VIEW|CHECK_DEADLOCK"))
        .extended(
            definitions,
            "INIT CountingInit NEXT CountingNext VIEW CountingView INVARIANT CountValues CHECK_DEADLOCK FALSE");
  }
}

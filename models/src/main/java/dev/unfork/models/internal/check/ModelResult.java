package dev.unfork.models.internal.check;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The verdict on one run of TLC.
 *
 * @param property the invariant that was broken
 * @param trouble why the verdict is inconclusive; otherwise empty
 * @param fired the actions that were taken
 */
public record ModelResult(
    Verdict verdict,
    long states,
    Optional<String> property,
    List<StoryLine> counterexample,
    String trouble,
    Set<String> fired) {
  /** Judges a model. It holds only with its pinned size and reach, or it may have been cut down. */
  public static ModelResult of(Specification spec, Manifest.Model model, TlcOutput output) {
    ModelResult result = of(spec, output);
    List<String> missed = output.notReached(model.reaches());
    if (result.verdict != Verdict.HOLDS || result.states == model.states() && missed.isEmpty()) {
      return result;
    }
    String trouble =
        result.states == model.states()
            ? "no behaviour reached " + String.join(", ", missed)
            : String.format(
                Locale.ROOT,
                "%,d states where models.json expects %,d",
                result.states,
                model.states());
    return new ModelResult(
        Verdict.INCONCLUSIVE, result.states, Optional.empty(), List.of(), trouble, result.fired());
  }

  /** Judges a run by itself. */
  public static ModelResult of(Specification spec, TlcOutput output) {
    Set<String> fired = new TreeSet<>();
    output.printed("fired").forEach(action -> fired.add(action.get(0).asText()));
    if (output.refuted().isPresent()) {
      List<StoryLine> story = spec.narrator().tell(output.trace());
      return new ModelResult(Verdict.VIOLATED, output.states(), output.refuted(), story, "", fired);
    }
    Verdict verdict = output.passed() ? Verdict.HOLDS : Verdict.INCONCLUSIVE;
    String trouble = output.passed() ? "" : output.trouble();
    return new ModelResult(verdict, output.states(), Optional.empty(), List.of(), trouble, fired);
  }
}

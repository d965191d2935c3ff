package dev.unfork.models.internal.check;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The verdict on one run of TLC.
 *
 * @param property the invariant or the temporal property that was broken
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
  /** The property of each model that checks a contract. */
  public static final String REFINEMENT = "RefinesContract";

  /** Judges a model. It holds only with its pinned size and reach, or it may have been cut down. */
  public static ModelResult of(Specification spec, Manifest.Model model, TlcOutput output) {
    return of(spec, model, output, REFINEMENT);
  }

  /** The same where the refinement that it checks has another name. */
  public static ModelResult of(
      Specification spec, Manifest.Model model, TlcOutput output, String refinement) {
    ModelResult result = of(spec, output, refinement);
    List<String> missed = output.notReached(model.reaches());
    if (result.states != model.states()) {
      return result.doubted(
          Text.format("%,d states where models.json expects %,d", result.states, model.states()));
    }
    return missed.isEmpty()
        ? result
        : result.doubted("no behaviour reached " + String.join(", ", missed));
  }

  /** Judges a run by itself. */
  public static ModelResult of(Specification spec, TlcOutput output) {
    return of(spec, output, REFINEMENT);
  }

  private static ModelResult of(Specification spec, TlcOutput output, String refinement) {
    Set<String> fired = new TreeSet<>();
    output.printed("fired").forEach(action -> fired.add(action.get(0).asText()));
    // Of our properties TLC names all but a refinement.
    Optional<String> broken = output.refuted().or(() -> output.otherFailure(refinement));
    if (broken.isPresent()) {
      List<StoryLine> story = spec.narrator().tell(output.trace());
      return new ModelResult(Verdict.VIOLATED, output.states(), broken, story, "", fired);
    }
    return unrefuted(output.states(), output.passed() ? "" : output.trouble(), fired);
  }

  /** One with no counterexample, which holds unless there is trouble. */
  public static ModelResult unrefuted(long states, String trouble, Set<String> fired) {
    Verdict verdict = trouble.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE;
    return new ModelResult(verdict, states, Optional.empty(), List.of(), trouble, fired);
  }

  /** The same for a variant. To find no violation is inconclusive, since one is known to exist. */
  public ModelResult ofVariantIn(String model) {
    return doubted("TLC found no violation in " + model);
  }

  /** The same, but inconclusive if it holds. */
  public ModelResult doubted(String why) {
    return verdict == Verdict.HOLDS ? unrefuted(states, why, fired) : this;
  }
}

package dev.unfork.properties.internal.engine.verify;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.proof.Refinement;
import dev.unfork.models.internal.reduction.ReductionCheck;
import dev.unfork.models.internal.reduction.ReviewedRules;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The evidence that comes from TLC alone. */
public final class ModelChecks {
  static final String NEVER_TAKEN = "never taken: ";

  private final Protocol<?> protocol;
  private final Tlc tlc;
  private final Map<String, Set<String>> firedBySpecification = new ConcurrentHashMap<>();

  /** Checks for one protocol. */
  public ModelChecks(Protocol<?> protocol, Tlc tlc) {
    this.protocol = protocol;
    this.tlc = tlc;
  }

  /** Checks one model under the right rules. */
  public Row model(Specification spec, Manifest.Model model) {
    ModelResult result = ModelResult.of(spec, model, tlc.run(spec.job(model)));
    result = ReviewedRules.doubt(spec, spec.job(model)).map(result::doubted).orElse(result);
    firedBySpecification
        .computeIfAbsent(spec.id(), id -> ConcurrentHashMap.newKeySet())
        .addAll(result.fired());
    TlcJob.Sampling sampled = model.sampled();
    String states = Row.number(result.states()) + " states";
    String extent = sampled == null ? states : states + " SAMPLED";
    return row(
        model.name(),
        extent + "; " + model.summary(),
        sampled == null ? "states" : "sampledStates",
        result);
  }

  /** Tests that a reduction loses nothing. */
  public Row comparison(Specification spec, ReductionCheck comparison) {
    ModelResult result = comparison.run(spec, tlc);
    String extent =
        Text.format(
            "%,d states, and as many values of %s as with %s; %s",
            result.states(),
            comparison.compares(),
            String.join(" and ", comparison.replaces().keySet()),
            comparison.summary());
    return row(comparison.name(), extent, "states", result);
  }

  /** Checks that a model is an instance of the abstract protocol of a proof. */
  public Row refinement(Specification spec, Refinement refinement) {
    ModelResult result = refinement.run(spec, Map.of(), tlc);
    String extent =
        Text.format("%,d states, each step one of %s", result.states(), refinement.proof());
    return row(refinement.name(), extent, "states", result);
  }

  private static Row row(String name, String extent, String counted, ModelResult result) {
    return new Row(
        Row.Kind.MODEL,
        name,
        extent,
        Map.of(counted, result.states()),
        result.verdict(),
        result.property(),
        result.property().map(broken -> broken + " is violated").orElse(result.trouble()),
        result.counterexample());
  }

  /** Whether the models checked so far have taken exactly the actions of their specifications. */
  public Row coverage() {
    long count = 0;
    List<String> problems = new ArrayList<>();
    for (Specification spec : protocol.specifications()) {
      Set<String> fired = firedBySpecification.getOrDefault(spec.id(), Set.of());
      count += fired.size();
      coverageProblem(spec, fired).ifPresent(problems::add);
    }
    Map<String, Long> counts = Map.of("actions", count);
    return Row.of(Row.Kind.MODEL, "action coverage", count + " actions taken", counts, problems);
  }

  static Optional<String> coverageProblem(Specification spec, Set<String> fired) {
    List<String> listed = spec.manifest().actions();
    List<String> unused = listed.stream().filter(action -> !fired.contains(action)).toList();
    if (!unused.isEmpty()) {
      return Optional.of(NEVER_TAKEN + String.join(", ", unused));
    }
    return listed.containsAll(fired)
        ? Optional.empty()
        : Optional.of("models.json does not list all of " + fired);
  }

  /** Looks for a variant's violation. To find none is inconclusive, since one is known to exist. */
  public ModelResult hunt(Variant variant) {
    for (Specification spec : protocol.specifications()) {
      Optional<Manifest.Variant> entry = spec.variant(variant.name());
      if (entry.isPresent()) {
        return ModelResult.of(spec, tlc.run(spec.job(entry.get())))
            .ofVariantIn(entry.get().model());
      }
    }
    throw new BadInput("no model expresses " + variant.name() + "; use fuzz");
  }
}

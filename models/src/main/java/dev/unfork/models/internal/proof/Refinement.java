package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * TLC's check that a model meets the assumptions of a proof, and that each of its steps is one of
 * the abstract protocol.
 *
 * @param module defines the instance {@code Abs}, the history variables ({@code GhostInit} and
 *     {@code GhostNext}), and {@code Linked}, which ties them to what the real properties read
 */
public record Refinement(String proof, String module, String model, Profile profile) {
  private static final String ROOT = "Refinement";

  /** Its name in a table. */
  public String name() {
    return model + " refines";
  }

  /** The same in another model. */
  public Refinement in(String other) {
    return new Refinement(proof, module, other, profile);
  }

  /** The model that it is made of. */
  public Manifest.Model base(Specification spec) {
    return spec.manifest().models().stream()
        .filter(each -> each.name().equals(model))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Runs it. The history variables are outside the model's view, so it must keep its states.
   *
   * @param replacements for a variant of the specification, the operators that it replaces
   */
  public ModelResult run(Specification spec, Map<String, String> replacements, Tlc tlc) {
    String assumptions =
        new ProofModule(proof, spec.modules(proof), Map.of())
            .assumptionNames().stream()
                .map(name -> "ASSUME Abs!" + name + "\n")
                .collect(Collectors.joining());
    Config given = new Config(spec.config(model));
    // A temporal formula cannot be given more variables, so its parts must have the usual names.
    List<String> behaviour =
        given.behaviour().size() == 2 ? given.behaviour() : List.of("Init", "Next");
    Map<String, String> files = new TreeMap<>(spec.modules(module));
    files.put(
        ROOT,
        """
        ---- MODULE %s ----
        EXTENDS %s
        RefinedInit == %s /\\ GhostInit
        RefinedNext == (%s) /\\ GhostNext
        RefinesAbstract == Abs!Spec
        %s====
        """
            .formatted(ROOT, module, behaviour.get(0), behaviour.get(1), assumptions));
    StringBuilder config =
        new StringBuilder("INIT RefinedInit\nNEXT RefinedNext\nCHECK_DEADLOCK FALSE\n");
    config.append(
        given
            .withoutSections(
                "SPECIFICATION|INIT|NEXT|CHECK_DEADLOCK|INVARIANTS?|PROPERTY|PROPERTIES")
            .text());
    replacements.forEach((right, wrong) -> config.append("\nCONSTANT " + right + " <- " + wrong));
    config.append("\nINVARIANT Linked\nPROPERTY RefinesAbstract\n");
    TlcJob job = spec.job(base(spec));
    return ModelResult.of(
        spec,
        base(spec),
        tlc.run(new TlcJob(ROOT, files, config.toString(), job.sampling(), job.brief())),
        "RefinesAbstract");
  }
}

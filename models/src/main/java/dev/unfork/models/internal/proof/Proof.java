package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.Specification;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A module of theorems that comes with Unfork.
 *
 * @param assumes what each theorem assumes, in words, under its name or else under {@code *}
 */
public record Proof(String module, Map<String, String> assumes, List<Variant> variants) {
  /**
   * One of the protocol's variants, in the abstract protocol.
   *
   * @param profile the first in which {@code verify} checks that it is not proved
   * @param replaces the operators, and those of the module's variants that take their places
   */
  public record Variant(String name, Profile profile, Map<String, String> replaces) {}

  /** What a theorem assumes. */
  public String assumedBy(String theorem) {
    return assumes.getOrDefault(theorem, assumes.getOrDefault("*", ""));
  }

  /** The variant of this name, if it attacks one of the theorems. */
  public Optional<Variant> variant(String name) {
    return variants.stream().filter(variant -> variant.name.equals(name)).findFirst();
  }

  /** The module with the right rules. */
  public ProofModule parse(Specification spec) {
    return new ProofModule(module, spec.modules(module), Map.of());
  }

  /** The module with wrong ones. */
  public ProofModule parse(Specification spec, Variant variant) {
    String root = module + "Variants";
    return new ProofModule(root, spec.modules(root), variant.replaces);
  }
}

package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.check.Specification;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@code proofs.json}: the proofs of a specification, and the checks that it refines them.
 *
 * @param format the version of the file
 */
public record Proofs(int format, List<Proof> proofs, List<Refinement> refinements) {
  /** Those of one specification. */
  public static Proofs of(Specification spec) {
    return spec.find("proofs.json", Proofs.class).orElse(new Proofs(1, List.of(), List.of()));
  }

  /** A proof, with a specification among whose modules it is. */
  public record Shipped(Specification spec, Proof proof) {
    /** Translates it. */
    public Prover prover() {
      return new Prover(proof.parse(spec));
    }
  }

  /** Those of several, each once. */
  public static List<Shipped> of(List<Specification> specs) {
    Map<String, Shipped> byModule = new LinkedHashMap<>();
    for (Specification spec : specs) {
      of(spec)
          .proofs
          .forEach(proof -> byModule.putIfAbsent(proof.module(), new Shipped(spec, proof)));
    }
    return List.copyOf(byModule.values());
  }
}

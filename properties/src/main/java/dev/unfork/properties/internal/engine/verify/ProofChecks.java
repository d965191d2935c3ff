package dev.unfork.properties.internal.engine.verify;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.proof.Proof;
import dev.unfork.models.internal.proof.ProofResult;
import dev.unfork.models.internal.proof.Proofs;
import dev.unfork.models.internal.proof.Prover;
import dev.unfork.models.internal.proof.Refinement;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Verification.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The evidence that comes from Z3. */
final class ProofChecks {
  private static final Duration TIMEOUT = Duration.ofMinutes(10);
  private static final long COST = 20_000;

  private ProofChecks() {}

  static List<Task> tasks(Protocol<?> protocol, Profile profile, Tlc tlc) {
    List<Task> tasks = new ArrayList<>();
    for (Proofs.Shipped shipped : Proofs.of(protocol.specifications())) {
      tasks.add(new Task(Row.Kind.PROOF, shipped.proof().module(), COST, () -> prove(shipped)));
      for (Proof.Variant variant : shipped.proof().variants()) {
        if (profile.includes(variant.profile())) {
          String name = variant.name() + " in " + shipped.proof().module();
          tasks.add(
              new Task(
                  Row.Kind.DISPROOF,
                  name,
                  COST,
                  () ->
                      refute(
                          name,
                          shipped,
                          variant,
                          failsToRefine(protocol, shipped.proof(), variant.name(), tlc))));
        }
      }
    }
    return tasks;
  }

  private static Row prove(Proofs.Shipped shipped) {
    Prover prover = shipped.prover();
    ProofResult result = prover.prove(TIMEOUT);
    List<String> theorems = prover.module().theoremNames();
    return Row.of(
        Row.Kind.PROOF,
        shipped.proof().module(),
        "for every n: "
            + (theorems.size() > 3 ? theorems.size() + " theorems" : String.join(", ", theorems)),
        Map.of("theorems", (long) theorems.size(), "queries", (long) result.queries()),
        result.trouble().isEmpty() ? List.of() : List.of(result.trouble()));
  }

  /** The wrong rule is not proved, and the specification with it does not refine the right one. */
  private static Row refute(
      String name, Proofs.Shipped shipped, Proof.Variant variant, boolean failsToRefine) {
    ProofResult result =
        new Prover(shipped.proof().parse(shipped.spec(), variant))
            .proveInsteadOf(shipped.prover(), TIMEOUT);
    List<String> misses = new ArrayList<>();
    if (result.counterexample().isEmpty()) {
      misses.add(result.trouble().isEmpty() ? "it is proved all the same" : result.trouble());
    }
    if (!failsToRefine) {
      misses.add("TLC did not find that it fails to refine the abstract protocol");
    }
    String extent =
        result
            .counterexample()
            .map(found -> found.broken() + ": not proved, and not a refinement")
            .orElse("");
    return Row.of(Row.Kind.DISPROOF, name, extent, Map.of(), misses);
  }

  private static boolean failsToRefine(Protocol<?> protocol, Proof proof, String variant, Tlc tlc) {
    for (Specification spec : protocol.specifications()) {
      Optional<Manifest.Variant> entry = spec.variant(variant);
      Optional<Refinement> check =
          Proofs.of(spec).refinements().stream()
              .filter(each -> each.proof().equals(proof.module()))
              .findFirst();
      if (entry.isPresent() && check.isPresent()) {
        return check.get().in(entry.get().model()).run(spec, entry.get().replaces(), tlc).verdict()
            == Verdict.VIOLATED;
      }
    }
    return false;
  }
}

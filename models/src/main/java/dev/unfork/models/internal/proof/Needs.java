package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.proof.ProofModule.Claim;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla2sany.semantic.SemanticNode;

/**
 * The clauses of the invariant from which a step is shown to keep one of them. A module may name
 * these, as {@code CNeeds == A /\ B'} for the clause C, since a solver gets lost among too many.
 *
 * @param before those that hold before the step
 * @param after those that hold after it. They come before C in the invariant, so no proof is
 *     circular
 */
record Needs(List<Claim> before, List<Claim> after) {
  static Needs of(Claim clause, ProofModule module) {
    List<Claim> invariant = module.invariant();
    Optional<SemanticNode> written = module.find(clause.name() + "Needs");
    if (written.isEmpty()) {
      return new Needs(invariant, List.of());
    }
    List<Claim> before = new ArrayList<>(module.variableTypes());
    before.add(clause);
    List<Claim> after = new ArrayList<>();
    for (SemanticNode part :
        module.flatten(written.get(), node -> named(node, invariant, module).isPresent())) {
      if (Syntax.is(part, "'")) {
        List<Claim> earlier = invariant.subList(0, invariant.indexOf(clause));
        after.add(
            named(Syntax.arguments(part).get(0), earlier, module)
                .orElseGet(
                    () ->
                        ProofModule.refuse(
                            part,
                            "only a clause that stands before "
                                + clause.name()
                                + " in Inv may be primed here")));
      } else {
        before.add(
            named(part, invariant, module)
                .orElseGet(() -> ProofModule.refuse(part, "this is no clause of Inv")));
      }
    }
    return new Needs(invariant.stream().filter(before::contains).toList(), after);
  }

  private static Optional<Claim> named(SemanticNode node, List<Claim> clauses, ProofModule module) {
    return clauses.stream()
        .filter(clause -> clause.name().equals(module.syntax().label(node)))
        .findFirst();
  }
}

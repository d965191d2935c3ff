package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.proof.ProofModule.Claim;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla2sany.semantic.SemanticNode;

/**
 * One question to the solver. Beside what it names, it has the module's assumptions.
 *
 * @param text what it says, in words
 * @param premises formulas about the first state
 * @param action the step to a second
 * @param lemmas formulas about the second, which other obligations establish
 * @param goal what must follow, in the last state; with none, the rest must be possible
 */
record Obligation(
    String text,
    List<SemanticNode> premises,
    Optional<Action> action,
    List<SemanticNode> lemmas,
    Optional<Claim> goal) {
  Obligation(
      String text, List<SemanticNode> premises, Optional<Action> action, Optional<Claim> goal) {
    this(text, premises, action, List.of(), goal);
  }

  /** The same from only what the module says that it needs, which is at least as hard to meet. */
  Obligation narrowed(ProofModule module) {
    if (action.isEmpty() || goal.isEmpty()) {
      return this;
    }
    Needs needs = Needs.of(goal.get(), module);
    return new Obligation(text, formulas(needs.before()), action, formulas(needs.after()), goal);
  }

  /** That the invariant holds at first, and that each action keeps it. */
  static List<Obligation> ofInduction(ProofModule module) {
    List<Obligation> all = new ArrayList<>();
    List<Claim> invariant = module.invariant();
    for (Claim clause : invariant) {
      all.add(
          new Obligation(
              "Init implies " + clause.name(),
              List.of(module.init()),
              Optional.empty(),
              Optional.of(clause)));
    }
    List<Action> actions = module.actions();
    for (Claim clause : invariant) {
      for (Action action : actions) {
        all.add(
            new Obligation(
                action.name() + " keeps " + clause.name(),
                formulas(invariant),
                Optional.of(action),
                Optional.of(clause)));
      }
    }
    return all;
  }

  /** That a theorem follows. */
  static Obligation of(ProofModule module, ProofModule.Theorem theorem) {
    List<Claim> known = theorem.mayUseInvariant() ? module.invariant() : List.of();
    return new Obligation(
        theorem.claim().name() + " follows",
        formulas(known),
        Optional.empty(),
        Optional.of(theorem.claim()));
  }

  /** That nothing is proved only because it cannot happen. */
  static List<Obligation> ofPossibility(ProofModule module) {
    List<Obligation> all = new ArrayList<>();
    all.add(possible("the assumptions can be met", List.of(), Optional.empty()));
    if (module.hasVariables()) {
      all.add(possible("Init can be met", List.of(module.init()), Optional.empty()));
    }
    for (Action action : module.actions()) {
      all.add(
          possible(
              action.name() + " can be taken", formulas(module.invariant()), Optional.of(action)));
    }
    for (ProofModule.Theorem theorem : module.theorems()) {
      SemanticNode claim = module.syntax().unfolded(theorem.claim().formula());
      if (Syntax.is(claim, "=>")) {
        List<SemanticNode> premises = new ArrayList<>(of(module, theorem).premises);
        premises.add(Syntax.arguments(claim).get(0));
        all.add(
            possible(
                "the premise of " + theorem.claim().name() + " can be met",
                premises,
                Optional.empty()));
      }
    }
    return all;
  }

  private static Obligation possible(
      String text, List<SemanticNode> premises, Optional<Action> action) {
    return new Obligation(text, premises, action, Optional.empty());
  }

  private static List<SemanticNode> formulas(List<Claim> claims) {
    return claims.stream().map(Claim::formula).toList();
  }
}

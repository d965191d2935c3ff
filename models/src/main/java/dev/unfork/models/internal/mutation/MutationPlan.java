package dev.unfork.models.internal.mutation;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A protocol's {@code mutants.json}.
 *
 * @param notRules the modules and operators that say what the network, the adversary or an observer
 *     does. An operator may be given as Module!Name
 * @param checkedByProperties the rules that no step evaluates, such as what makes a proof of guilt
 * @param models those in which every mutant is tried, the cheapest first
 * @param modelsFor for an operator, those in which its mutants are tried before that
 * @param survivors the mutants that break no property
 */
public record MutationPlan(
    int format,
    List<String> notRules,
    List<String> checkedByProperties,
    List<String> models,
    Map<String, List<String>> modelsFor,
    List<Survivors> survivors) {
  /**
   * Some mutants, each as Module!Name: change, and why they are harmless.
   *
   * @param equivalent whether they even do just what our rules do, so that nothing could kill them
   */
  public record Survivors(String reason, boolean equivalent, List<String> mutants) {}

  boolean isRule(String module, String operator) {
    return !notRules.contains(module) && !names(module, operator);
  }

  /** Whether this very operator is listed as no rule. */
  boolean names(String module, String operator) {
    return notRules.contains(operator) || notRules.contains(module + "!" + operator);
  }

  /** The models in which a mutant is tried before the usual ones. */
  public List<String> modelsFor(Mutant mutant) {
    return modelsFor.getOrDefault(mutant.module() + "!" + mutant.operator(), List.of());
  }

  /** Those among which a mutant is listed, if it is. */
  public Optional<Survivors> listing(Mutant mutant) {
    return survivors.stream().filter(group -> group.mutants.contains(mutant.name())).findFirst();
  }
}

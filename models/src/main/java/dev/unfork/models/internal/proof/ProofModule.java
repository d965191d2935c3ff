package dev.unfork.models.internal.proof;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.tla.Definitions;
import dev.unfork.models.internal.tla.Sany;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tla2sany.semantic.AssumeNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.LevelNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.TheoremNode;

/** A module as a proof: its types, assumptions, steps, invariant and theorems. */
public final class ProofModule {
  static final int MOST_PARTS = 200;

  /** A formula with a name. */
  record Claim(String name, SemanticNode formula) {}

  /**
   * What is to be proved of each state.
   *
   * @param mayUseInvariant whether only of those that satisfy the invariant
   * @param assumesTypes whether only in behaviours whose variables always have their types
   */
  record Theorem(Claim claim, boolean mayUseInvariant, boolean assumesTypes) {}

  private final ModuleNode root;
  private final Syntax syntax;

  /**
   * Parses the modules.
   *
   * @param replacements for a variant, the names of operators and of those that replace them
   * @throws BadInput if they are malformed
   */
  public ProofModule(String name, Map<String, String> texts, Map<String, String> replacements) {
    List<ModuleNode> modules;
    try {
      modules = Sany.parse(name, texts);
    } catch (IllegalArgumentException malformed) {
      throw new BadInput(name + ".tla cannot be parsed: " + Sany.complaint(malformed), malformed);
    }
    for (ModuleNode module : modules) {
      String used = Definitions.name(module);
      if (Syntax.STANDARD_MODULES.contains(used) && texts.containsKey(used)) {
        throw new BadInput(used + ".tla has the name of a standard module; rename or remove it");
      }
    }
    ModuleNode last = modules.get(modules.size() - 1);
    Map<OpDefNode, OpDefNode> replaced = new HashMap<>();
    replacements.forEach(
        (right, wrong) -> replaced.put(definition(last, right), definition(last, wrong)));
    this.root = last;
    this.syntax = new Syntax(replaced);
  }

  /** The name of the root module. */
  public String name() {
    return Definitions.name(root);
  }

  /** Those of the theorems. */
  public List<String> theoremNames() {
    return theorems().stream().map(theorem -> theorem.claim.name).toList();
  }

  /** Those of the assumptions. */
  public List<String> assumptionNames() {
    return assumptions().stream().map(Claim::name).toList();
  }

  /** Those of the constants that stand for any set that is not empty. */
  public List<String> sortNames() {
    return sorts().stream().map(Definitions::name).toList();
  }

  Syntax syntax() {
    return syntax;
  }

  boolean hasVariables() {
    return root.getVariableDecls().length > 0;
  }

  /** The constants that have no type. */
  List<OpDeclNode> sorts() {
    List<OpDeclNode> typed = typings().stream().map(Typing::name).toList();
    List<OpDeclNode> sorts = new ArrayList<>();
    for (OpDeclNode name :
        Stream.concat(Stream.of(root.getConstantDecls()), Stream.of(root.getVariableDecls()))
            .toList()) {
      if (typed.contains(name)) {
        continue;
      } else if (name.getArity() > 0 || name.getLevel() > LevelConstants.ConstantLevel) {
        return refuse(name, Definitions.name(name) + " has no type; give it one in Types");
      }
      sorts.add(name);
    }
    sorts.sort(Comparator.comparing(Definitions::name));
    return sorts;
  }

  /** The first for each name, in their order. */
  List<Typing> typings() {
    Map<OpDeclNode, Typing> typings = new LinkedHashMap<>();
    types()
        .forEach(
            conjunct ->
                Typing.of(conjunct)
                    .ifPresent(typing -> typings.putIfAbsent(typing.name(), typing)));
    return List.copyOf(typings.values());
  }

  /** The conjuncts of {@code Types} that are about constants alone, and so are assumed. */
  List<SemanticNode> constantTypes() {
    return types().stream()
        .filter(conjunct -> level(conjunct) == LevelConstants.ConstantLevel)
        .toList();
  }

  /** The others, which are a part of the invariant. */
  List<Claim> variableTypes() {
    return types().stream()
        .filter(conjunct -> level(conjunct) > LevelConstants.ConstantLevel)
        .map(
            conjunct ->
                new Claim(
                    "Types, line " + conjunct.getLocation().beginLine(), ofOneState(conjunct)))
        .toList();
  }

  private List<SemanticNode> types() {
    return find("Types").map(types -> flatten(types, node -> false)).orElse(List.of());
  }

  /**
   * The conjuncts of a formula, and those of the definitions among them that are not kept whole.
   */
  List<SemanticNode> flatten(SemanticNode node, Predicate<SemanticNode> isKept) {
    List<SemanticNode> parts =
        isKept.test(node) ? List.of(node) : syntax.conjuncts(syntax.unfolded(node));
    List<SemanticNode> all = new ArrayList<>();
    for (SemanticNode part : parts) {
      all.addAll(parts.size() == 1 ? parts : flatten(part, isKept));
      if (all.size() > MOST_PARTS) {
        return refuse(node, "this has more than " + MOST_PARTS + " conjuncts");
      }
    }
    return all;
  }

  /** The body of a definition, if there is one. */
  Optional<SemanticNode> find(String name) {
    return root.getOpDef(name) == null ? Optional.empty() : Optional.of(body(name));
  }

  List<Claim> assumptions() {
    List<Claim> claims = new ArrayList<>();
    for (AssumeNode assumption : root.getAssumptions()) {
      SemanticNode formula = assumption.getAssume();
      if (level(formula) > LevelConstants.ConstantLevel) {
        return refuse(formula, "an assumption must be about constants alone");
      }
      claims.add(
          new Claim(
              assumption.getDef() == null
                  ? syntax.label(formula)
                  : Definitions.name(assumption.getDef()),
              formula));
    }
    return claims;
  }

  SemanticNode init() {
    return ofOneState(body("Init"));
  }

  SemanticNode next() {
    return body("Next");
  }

  List<Action> actions() {
    return hasVariables() ? Action.of(next(), syntax) : List.of();
  }

  /** The clauses of the invariant. */
  List<Claim> invariant() {
    List<Claim> clauses = new ArrayList<>(variableTypes());
    if (hasVariables()) {
      List<SemanticNode> parts = syntax.conjuncts(ofOneState(body("Inv")));
      parts.forEach(
          part -> clauses.add(new Claim(parts.size() == 1 ? "Inv" : syntax.label(part), part)));
    }
    return clauses;
  }

  /** With none written, it is that {@code Inv} always holds. */
  List<Theorem> theorems() {
    if (root.getTheorems().length == 0) {
      return hasVariables()
          ? List.of(new Theorem(new Claim("Inv", body("Inv")), true, false))
          : refuse(root, "there is nothing to prove; write a THEOREM");
    }
    return Stream.of(root.getTheorems()).map(this::theorem).toList();
  }

  private Theorem theorem(TheoremNode theorem) {
    SemanticNode formula = syntax.unfolded(theorem.getTheorem());
    List<SemanticNode> premises =
        Syntax.is(formula, "=>")
            ? flatten(
                Syntax.arguments(formula).get(0),
                part -> calls(part, "Init") || calls(part, "Types"))
            : List.of();
    // More premises, such as fairness, do no harm.
    boolean isOfSpec =
        premises.stream().anyMatch(part -> calls(part, "Init"))
            && premises.stream()
                .anyMatch(part -> always(part).filter(this::isNextOrStutter).isPresent());
    Optional<SemanticNode> always =
        hasVariables() && isOfSpec ? always(Syntax.arguments(formula).get(1)) : Optional.empty();
    String name =
        theorem.getDef() == null
            ? syntax.label(always.orElse(theorem.getTheorem()))
            : Definitions.name(theorem.getDef());
    if (always.isPresent()) {
      boolean assumesTypes =
          premises.stream()
              .anyMatch(part -> always(part).filter(inner -> calls(inner, "Types")).isPresent());
      return new Theorem(new Claim(name, ofOneState(always.get())), true, assumesTypes);
    }
    boolean isOfTypedState =
        level(formula) == LevelConstants.VariableLevel
            && premises.stream().anyMatch(part -> calls(part, "Types"));
    return level(formula) == LevelConstants.ConstantLevel || isOfTypedState
        ? new Theorem(new Claim(name, formula), false, true)
        : refuse(
            formula,
            "a theorem must be about constants alone, or be Types => P, or be Spec => []P where Spec is Init /\\ [][Next]_vars and vars has every variable");
  }

  private Optional<SemanticNode> always(SemanticNode formula) {
    SemanticNode node = syntax.unfolded(formula);
    return Syntax.is(node, "[]") ? Optional.of(Syntax.arguments(node).get(0)) : Optional.empty();
  }

  private boolean isNextOrStutter(SemanticNode step) {
    return Syntax.is(step, "$SquareAct")
        && calls(Syntax.arguments(step).get(0), "Next")
        && syntax
            .variablesIn(Syntax.arguments(step).get(1))
            .containsAll(List.of(root.getVariableDecls()));
  }

  private boolean calls(SemanticNode node, String name) {
    return node instanceof OpApplNode call && call.getOperator().equals(root.getOpDef(name));
  }

  private SemanticNode body(String name) {
    OpDefNode definition = definition(root, name);
    return definition.getArity() == 0
        ? definition.getBody()
        : refuse(definition, name + " must have no parameters");
  }

  private static OpDefNode definition(ModuleNode module, String name) {
    OpDefNode definition = module.getOpDef(name);
    if (definition == null) {
      throw new BadInput(
          Definitions.name(module)
              + ".tla does not define "
              + name
              + "; a module with variables needs Types, Init, Next and Inv");
    }
    return definition;
  }

  private static SemanticNode ofOneState(SemanticNode formula) {
    return level(formula) > LevelConstants.VariableLevel
        ? refuse(formula, "this must be about one state, with no primes")
        : formula;
  }

  private static int level(SemanticNode formula) {
    return ((LevelNode) formula).getLevel();
  }

  static <T> T refuse(SemanticNode node, String cause) {
    throw new BadInput(Syntax.place(node) + ": " + cause);
  }
}

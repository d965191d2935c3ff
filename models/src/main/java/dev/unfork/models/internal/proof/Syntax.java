package dev.unfork.models.internal.proof;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.tla.Definitions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.st.Location;

/**
 * Reads SANY's tree.
 *
 * @param replacements the definitions that a variant puts in the place of others
 */
record Syntax(Map<OpDefNode, OpDefNode> replacements) {
  /** Those whose operators are not unfolded, since their texts are only placeholders. */
  static final Set<String> STANDARD_MODULES =
      Set.of(
          "Naturals",
          "Integers",
          "Reals",
          "Sequences",
          "FiniteSets",
          "Bags",
          "TLC",
          "Randomization",
          "RealTime",
          "Toolbox");

  /** The definition that is called, unless it is a name or a built-in operator. */
  Optional<OpDefNode> definition(SemanticNode node) {
    if (node instanceof OpApplNode call
        && call.getOperator() instanceof OpDefNode operator
        && !isBuiltIn(call)) {
      if (operator.getInRecursive()) {
        throw new BadInput(place(node) + ": " + outside("RECURSIVE").getMessage());
      }
      return Optional.of(replacements.getOrDefault(operator, operator));
    }
    return Optional.empty();
  }

  /** An expression with the definitions at its head unfolded, if they have no parameters. */
  SemanticNode unfolded(SemanticNode node) {
    return definition(node)
        .filter(operator -> operator.getArity() == 0)
        .map(operator -> unfolded(operator.getBody()))
        .orElse(node);
  }

  /** The conjuncts of an expression, as they are written. */
  List<SemanticNode> conjuncts(SemanticNode node) {
    return is(node, "$ConjList", "\\land")
        ? arguments(node).stream().flatMap(part -> conjuncts(part).stream()).toList()
        : List.of(node);
  }

  /** The name of the definition that an expression calls, or else its place. */
  String label(SemanticNode node) {
    return node instanceof OpApplNode call && definition(node).isPresent()
        ? name(call)
        : "line " + node.getLocation().beginLine();
  }

  static boolean isBuiltIn(OpApplNode call) {
    return call.getOperator() instanceof OpDefNode operator
        && (operator.getBody() == null
            || STANDARD_MODULES.contains(Definitions.module(operator.getSource())));
  }

  /** Whether an expression applies one of these built-in operators. */
  static boolean is(SemanticNode node, String... operators) {
    return node instanceof OpApplNode call
        && isBuiltIn(call)
        && List.of(operators).contains(name(call));
  }

  static List<SemanticNode> arguments(SemanticNode call) {
    return Stream.<SemanticNode>of(((OpApplNode) call).getArgs()).toList();
  }

  static String name(OpApplNode call) {
    return Definitions.name(call.getOperator());
  }

  static Refusal outside(String construct) {
    return new Refusal(construct + " is outside the fragment that can be proved");
  }

  /** Gives a refusal its place. */
  static <T> T at(SemanticNode node, Supplier<T> translation) {
    try {
      return translation.get();
    } catch (Refusal refusal) {
      throw new BadInput(place(node) + ": " + refusal.getMessage(), refusal);
    }
  }

  static String place(SemanticNode node) {
    Location place = node.getLocation();
    return place.source() + ".tla:" + place.beginLine() + ":" + place.beginColumn();
  }

  /** The variables that are an expression, or parts of the tuple that it is. */
  List<SymbolNode> variablesIn(SemanticNode expression) {
    SemanticNode node = unfolded(expression);
    return is(node, "$Tuple")
        ? arguments(node).stream().flatMap(part -> variablesIn(part).stream()).distinct().toList()
        : variable(node).stream().toList();
  }

  static Optional<SymbolNode> variable(SemanticNode node) {
    return node instanceof OpApplNode name
            && name.getOperator() instanceof OpDeclNode declared
            && declared.getLevel() == LevelConstants.VariableLevel
        ? Optional.of(declared)
        : Optional.empty();
  }
}

package dev.unfork.models.internal.mutation;

import dev.unfork.models.internal.tla.Definitions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.LevelNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;

/**
 * Makes the mutants of one operator. It knows no protocol: it drops each conjunct that has no
 * prime, moves each threshold and timer by one either way, and loosens each comparison of numbers
 * by one.
 *
 * <p>A threshold or a timer is a whole arithmetic expression that has a constant of the
 * specification in it, or a number that is a definition or a bound by itself.
 */
public final class RuleMutator {
  private static final Set<String> CONJUNCTIONS = Set.of("$ConjList", "\\land");
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "\\div", "%", "^");
  private static final Set<String> UPPER_BOUNDS = Set.of("<", "\\leq");
  private static final Set<String> LOWER_BOUNDS = Set.of(">", "\\geq");
  private static final Set<String> COUNTS = Set.of("Len", "Cardinality");

  private final OpDefNode operator;
  private final ModuleText text;
  private final Predicate<OpDefNode> isEnvironment;
  private final List<Mutant> mutants = new ArrayList<>();

  private RuleMutator(OpDefNode operator, String module, Predicate<OpDefNode> isEnvironment) {
    this.isEnvironment = isEnvironment;
    this.operator = operator;
    this.text = new ModuleText(module);
  }

  /**
   * All of them, in the order of the text.
   *
   * @param module the text in which the operator is written
   * @param isEnvironment the operators that say what can happen to a party, and so are none of its
   *     guards
   */
  public static List<Mutant> of(
      OpDefNode operator, String module, Predicate<OpDefNode> isEnvironment) {
    RuleMutator mutator = new RuleMutator(operator, module, isEnvironment);
    SemanticNode body = operator.getBody();
    if (operator.getLevel() == LevelConstants.TemporalLevel) {
      return List.of();
    } else if (body instanceof NumeralNode || isConstant(body)) {
      mutator.move(body);
    }
    mutator.visit(body);
    return List.copyOf(mutator.mutants);
  }

  private void visit(SemanticNode node) {
    String symbol = symbol(node);
    List<SemanticNode> parts = Definitions.parts(node);
    if (isThreshold(node)) {
      move(node);
      return;
    } else if (CONJUNCTIONS.contains(symbol)) {
      parts.stream()
          .filter(part -> isGuard(part) && !isFixed(part) && !isAssumptionOrTrue(part))
          .forEach(guard -> add(guard, "drop " + text.of(guard), "TRUE"));
    } else if (UPPER_BOUNDS.contains(symbol) || LOWER_BOUNDS.contains(symbol)) {
      if (parts.stream().allMatch(RuleMutator::isThreshold)) {
        // To raise one side is to lower the other.
        move(parts.get(1));
        return;
      }
      bound(node, parts);
    } else if ("=".equals(symbol)
        && isGuard(node)
        && parts.stream().anyMatch(RuleMutator::isNumber)
        && !"-.".equals(symbol(parts.get(1)))) {
      String difference = text.bracketed(parts.get(0)) + " - " + text.bracketed(parts.get(1));
      add(node, "loosen " + text.of(node), "(" + difference + " \\in {0 - 1, 0, 1})");
    }
    parts.forEach(this::visit);
  }

  /** To move a threshold loosens its comparison, and that is not done twice. */
  private void bound(SemanticNode comparison, List<SemanticNode> sides) {
    SemanticNode right = sides.get(1);
    if (sides.stream().anyMatch(RuleMutator::isThreshold)) {
      return;
    }
    boolean isUpper = UPPER_BOUNDS.contains(symbol(comparison));
    add(right, "loosen " + text.of(comparison), shifted(right, isUpper));
    if (right instanceof NumeralNode || isConstant(right)) {
      add(right, "tighten " + text.of(comparison), shifted(right, !isUpper));
    }
  }

  private void move(SemanticNode number) {
    add(number, "raise " + text.of(number), shifted(number, true));
    add(number, "lower " + text.of(number), shifted(number, false));
  }

  private String shifted(SemanticNode number, boolean up) {
    return "(" + text.bracketed(number) + (up ? " + 1)" : " - 1)");
  }

  private void add(SemanticNode place, String change, String replacement) {
    String name = Definitions.module(operator) + "!" + Definitions.name(operator) + ": " + change;
    long earlier =
        mutants.stream()
            .filter(other -> other.name().replaceFirst(" #\\d+$", "").equals(name))
            .count();
    mutants.add(
        new Mutant(
            earlier == 0 ? name : name + " #" + (earlier + 1),
            Definitions.module(operator),
            Definitions.name(operator),
            place.getLocation().beginLine(),
            text.replacing(place, replacement)));
  }

  /** A rule may be just TRUE, for a variant to replace. */
  private boolean isAssumptionOrTrue(SemanticNode node) {
    return node instanceof OpApplNode call
        && call.getOperator() instanceof OpDefNode called
        && (isEnvironment.test(called)
            || called.getBody() != null && "TRUE".equals(symbol(called.getBody())));
  }

  /** A constant that chooses between two protocols is no guard. */
  private static boolean isFixed(SemanticNode node) {
    return isConstant(node)
        || "\\lnot".equals(symbol(node)) && isConstant(Definitions.parts(node).get(0));
  }

  private static boolean isGuard(SemanticNode node) {
    return !CONJUNCTIONS.contains(symbol(node))
        && node instanceof LevelNode leveled
        && leveled.getLevel() < LevelConstants.ActionLevel;
  }

  private static boolean isThreshold(SemanticNode node) {
    return ARITHMETIC.contains(symbol(node))
        && Definitions.used(node).stream().anyMatch(RuleMutator::isConstant);
  }

  private static boolean isConstant(SemanticNode node) {
    SemanticNode declared = node instanceof OpApplNode call ? call.getOperator() : node;
    return declared.getKind() == ASTConstants.ConstantDeclKind;
  }

  private static boolean isNumber(SemanticNode node) {
    if (node instanceof NumeralNode
        || ARITHMETIC.contains(symbol(node))
        || COUNTS.contains(symbol(node))) {
      return true;
    }
    return node instanceof OpApplNode call
        && call.getOperator() instanceof OpDefNode defined
        && defined.getBody() != null
        && ARITHMETIC.contains(symbol(defined.getBody()));
  }

  private static String symbol(SemanticNode node) {
    return node instanceof OpApplNode call ? Definitions.name(call.getOperator()) : "";
  }
}

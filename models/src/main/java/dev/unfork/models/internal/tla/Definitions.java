package dev.unfork.models.internal.tla;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;

/** The operators of a module and of all that it uses, and which of them calls which. */
public final class Definitions {
  private final ModuleNode root;
  private final Set<OpDefNode> topLevel = new HashSet<>();
  private final Set<String> moduleNames = new TreeSet<>();

  /** Parses the modules, as {@link Sany#parse} does. */
  public Definitions(String root, Map<String, String> texts) {
    List<ModuleNode> modules = Sany.parse(root, texts);
    this.root = modules.get(modules.size() - 1);
    for (ModuleNode module : modules) {
      topLevel.addAll(List.of(module.getOpDefs()));
      moduleNames.add(name(module));
    }
  }

  /** The operator that has this name in the root module. */
  public Optional<OpDefNode> named(String name) {
    return Optional.ofNullable(root.getOpDef(name));
  }

  /** The operators that have this name in any module. */
  public List<OpDefNode> all(String name) {
    return topLevel.stream().filter(operator -> name(operator).equals(name)).toList();
  }

  /** The names of the root module and of those that it uses. */
  public Set<String> modules() {
    return Collections.unmodifiableSet(moduleNames);
  }

  /** The names of the variables. */
  public List<String> variables() {
    return variablesOf(module -> true);
  }

  /** Only those that some modules declare. */
  public List<String> variablesOf(Predicate<String> modules) {
    return Stream.of(root.getVariableDecls())
        .filter(variable -> modules.test(variable.getLocation().source()))
        .map(Definitions::name)
        .sorted()
        .toList();
  }

  /**
   * The operators that TLC may evaluate for these, each as it is written and not as an instance
   * renames it.
   *
   * @param replacements what a configuration puts in the place of constants and operators
   * @param closed the operators that are not looked into
   */
  public Set<OpDefNode> reachedFrom(
      List<String> names, Map<String, String> replacements, Set<String> closed) {
    Set<SymbolNode> seen = new HashSet<>();
    Set<OpDefNode> reached = new LinkedHashSet<>();
    Deque<SymbolNode> open = new ArrayDeque<>();
    names.forEach(name -> named(name).ifPresent(open::add));
    while (!open.isEmpty()) {
      SymbolNode symbol = open.remove();
      if (!seen.add(symbol) || closed.contains(name(symbol))) {
        continue;
      }
      Optional<OpDefNode> replacement =
          Optional.ofNullable(replacements.get(name(symbol))).flatMap(this::named);
      if (replacement.isPresent()) {
        open.add(replacement.get());
      } else if (symbol instanceof OpDefNode operator && topLevel.contains(operator)) {
        reached.add(operator.getSource());
        open.addAll(used(operator));
      }
    }
    return reached;
  }

  /** The symbols that an operator's own text mentions, built-in ones too. */
  public static List<SymbolNode> used(OpDefNode operator) {
    return used(operator.getBody());
  }

  /** The same for an expression. */
  public static List<SymbolNode> used(SemanticNode expression) {
    List<SymbolNode> symbols = new ArrayList<>();
    if (expression instanceof OpApplNode call) {
      symbols.add(call.getOperator());
    } else if (expression instanceof OpArgNode passed) {
      symbols.add(passed.getOp());
    }
    parts(expression).forEach(part -> symbols.addAll(used(part)));
    return symbols;
  }

  /** What is written directly inside an expression. */
  public static List<SemanticNode> parts(SemanticNode expression) {
    if (expression instanceof OpArgNode passed
        && passed.getOp() instanceof OpDefNode lambda
        && "LAMBDA".equals(name(lambda))) {
      return List.of(lambda.getBody());
    }
    return Stream.ofNullable(expression.getChildren())
        .flatMap(Stream::of)
        .filter(Objects::nonNull)
        .toList();
  }

  public static String name(SymbolNode symbol) {
    return symbol.getName().toString();
  }

  /** The module in which it is written. */
  public static String module(OpDefNode operator) {
    return operator.getLocation().source();
  }
}

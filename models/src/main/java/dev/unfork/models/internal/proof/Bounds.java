package dev.unfork.models.internal.proof;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;

/**
 * Checks that a formula gives each variable a value of its type. A query takes that for granted,
 * but in TLA+ a variable that is left free may be anything.
 */
final class Bounds {
  private final Syntax syntax;
  private final Symbols symbols = new Symbols();
  private final Translator translator;
  private final Declarations declared = new Declarations();
  private final boolean isStep;

  private Bounds(Syntax syntax, boolean isStep) {
    this.syntax = syntax;
    this.translator = new Translator(syntax, symbols);
    this.isStep = isStep;
  }

  /** Refuses {@code Init} or {@code Next} unless it does. */
  static void require(ProofModule module, SemanticNode formula, boolean isStep) {
    Bounds bounds = new Bounds(module.syntax(), isStep);
    Scope scope = bounds.declared.declare(module, bounds.symbols, bounds.translator);
    Set<String> known = Set.of();
    for (int size = -1; size < known.size(); known = bounds.of(formula, scope, known)) {
      size = known.size();
    }
    for (String variable : bounds.variables().keySet()) {
      if (!known.contains(variable)) {
        String name = variable + (isStep ? "'" : "");
        ProofModule.refuse(
            formula,
            "this may give %1$s a value of another type; say in every case that %1$s = e or %1$s \\in S, or state the theorems as Spec /\\ []Types => []P"
                .formatted(name));
      }
    }
  }

  private Map<String, Term> variables() {
    return isStep ? declared.after : declared.before;
  }

  /** The variables that have values of their types if the formula is true and those known have. */
  private Set<String> of(SemanticNode node, Scope scope, Set<String> known) {
    translator.count(node);
    Optional<OpDefNode> definition = syntax.definition(node);
    if (definition.isPresent()) {
      return of(
          definition.get().getBody(),
          translator.entering(definition.get(), (OpApplNode) node, scope),
          known);
    } else if (node instanceof LetInNode let) {
      return of(let.getBody(), scope, known);
    } else if (Syntax.is(node, "$ConjList", "\\land")) {
      Set<String> all = known;
      for (SemanticNode part : Syntax.arguments(node)) {
        all = of(part, scope, all);
      }
      return all;
    } else if (Syntax.is(node, "$DisjList", "\\lor", "$IfThenElse")) {
      Set<String> common = new HashSet<>(variables().keySet());
      Syntax.arguments(node).stream()
          .skip(Syntax.is(node, "$IfThenElse") ? 1 : 0)
          .forEach(part -> common.retainAll(of(part, scope, known)));
      return common;
    } else if (Syntax.is(node, "$BoundedExists")) {
      OpApplNode binder = (OpApplNode) node;
      Term chosen = symbols.declare("choice", translator.domain(binder, scope).element());
      return readsOnly(known, () -> translator.domain(binder, scope).contains(chosen))
          ? of(Syntax.arguments(node).get(0), Translator.binding(binder, chosen, scope), known)
          : known;
    }
    Set<String> more = new HashSet<>(known);
    more.addAll(ofAtom(node, scope, known));
    return more;
  }

  private List<String> ofAtom(SemanticNode node, Scope scope, Set<String> known) {
    if (Syntax.is(node, "UNCHANGED")) {
      return names(translator.term(Syntax.arguments(node).get(0), scope.primed(true)));
    } else if (!Syntax.is(node, "=", "\\in", "\\subseteq")) {
      return List.of();
    }
    Term left = translator.term(Syntax.arguments(node).get(0), scope);
    Supplier<String> relation =
        () ->
            Operators.named(Syntax.name((OpApplNode) node), symbols)
                .apply(List.of(left, translator.term(Syntax.arguments(node).get(1), scope)))
                .as(Term.BOOL);
    return readsOnly(known, relation) ? names(left) : List.of();
  }

  private boolean readsOnly(Set<String> known, Supplier<String> translation) {
    Set<String> read = isStep ? declared.readAfter : declared.readBefore;
    read.clear();
    translation.get();
    return known.containsAll(read);
  }

  /**
   * The variables that are this very term, or parts of it. An equal term may be another's value.
   */
  private List<String> names(Term term) {
    List<String> whole =
        variables().entrySet().stream()
            .filter(variable -> variable.getValue() == term)
            .<String>map(Map.Entry::getKey)
            .toList();
    return whole.isEmpty() && term instanceof Term.Fields fields
        ? fields.byName().values().stream().flatMap(part -> names(part).stream()).toList()
        : whole;
  }
}

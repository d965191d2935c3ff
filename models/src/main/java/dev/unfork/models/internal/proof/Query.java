package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.tla.Definitions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;

/** An obligation in SMT-LIB. One with a goal is met if this cannot be satisfied. */
final class Query {
  final Declarations declared = new Declarations();
  final Map<String, Term> parameters = new LinkedHashMap<>();

  private final Syntax syntax;
  private final Symbols symbols;
  private final Translator translator;
  private final List<String> facts = new ArrayList<>();
  private final Set<String> assigned = new HashSet<>();
  private Scope scope = Scope.NOW;
  private int choices;
  private boolean isEvident;

  private Query(Syntax syntax, Symbols symbols) {
    this.syntax = syntax;
    this.symbols = symbols;
    this.translator = new Translator(syntax, symbols);
  }

  static Query of(ProofModule module, Obligation obligation, Symbols symbols) {
    Query query = new Query(module.syntax(), symbols);
    query.scope = query.declared.declare(module, symbols, query.translator);
    module.constantTypes().forEach(query::assume);
    module.assumptions().forEach(assumption -> query.assume(assumption.formula()));
    obligation.premises().forEach(query::assume);
    obligation.action().ifPresent(query::take);
    obligation.lemmas().forEach(lemma -> query.assume(lemma, true));
    obligation
        .goal()
        .ifPresent(goal -> query.deny(goal.formula(), obligation.action().isPresent()));
    return query;
  }

  /** Whether the goal is true, or one of the premises, letter for letter. */
  boolean isEvident() {
    return isEvident;
  }

  String text() {
    StringBuilder text = new StringBuilder(symbols.declarations());
    facts.stream()
        .filter(fact -> !Smt.TRUE.equals(fact))
        .forEach(fact -> text.append("(assert " + fact + ")\n"));
    return text.toString();
  }

  /** The conditions are translated last, when every assignment is known. */
  private void take(Action action) {
    List<Supplier<String>> conditions = new ArrayList<>();
    Scope inner = scope;
    for (OpApplNode call : action.path()) {
      inner = enter(call, inner, conditions);
    }
    require(action.body(), inner, conditions);
    conditions.forEach(condition -> facts.add(condition.get()));
  }

  /** Takes apart a formula that must be true. */
  private void require(SemanticNode node, Scope where, List<Supplier<String>> conditions) {
    Optional<OpDefNode> definition = syntax.definition(node);
    translator.count(node);
    if (Syntax.is(node, "$ConjList", "\\land")) {
      Syntax.arguments(node).forEach(part -> require(part, where, conditions));
    } else if (node instanceof LetInNode let) {
      require(let.getBody(), where, conditions);
    } else if (definition.isPresent() || Syntax.is(node, "$BoundedExists")) {
      SemanticNode body =
          definition.isPresent() ? definition.get().getBody() : Syntax.arguments(node).get(0);
      require(body, enter((OpApplNode) node, where, conditions), conditions);
    } else {
      if (Syntax.is(node, "UNCHANGED")) {
        syntax
            .variablesIn(Syntax.arguments(node).get(0))
            .forEach(variable -> assign(variable, () -> where.find(variable).orElseThrow()));
      } else if (Syntax.is(node, "=") && Syntax.is(Syntax.arguments(node).get(0), "'")) {
        Optional<SymbolNode> variable =
            Syntax.variable(Syntax.arguments(Syntax.arguments(node).get(0)).get(0));
        if (variable.isPresent()
            && Syntax.at(
                node,
                () ->
                    assign(
                        variable.get(),
                        () -> translator.term(Syntax.arguments(node).get(1), where)))) {
          return;
        }
      }
      conditions.add(() -> translator.formula(node, where));
    }
  }

  /**
   * Puts a value in the place of a primed variable, which solvers find much easier than an
   * equation. That is done once, and only with a value that does not depend on the next state.
   */
  private boolean assign(SymbolNode variable, Supplier<Term> expression) {
    String name = Definitions.name(variable);
    declared.readAfter.clear();
    Term value = expression.get();
    // A comparison checks the type, and unfolds the whole value.
    Term.equal(value, scope.find(variable).orElseThrow());
    if (!declared.readAfter.isEmpty() || !assigned.add(name)) {
      return false;
    }
    declared.after.put(name, value);
    return true;
  }

  /** The scope inside a call, or inside a quantifier, whose choice becomes a constant. */
  private Scope enter(OpApplNode call, Scope outer, List<Supplier<String>> conditions) {
    Optional<OpDefNode> definition = syntax.definition(call);
    if (definition.isPresent()) {
      return Syntax.at(call, () -> translator.entering(definition.get(), call, outer));
    }
    Term chosen =
        Syntax.at(
            call,
            () -> symbols.declare("choice " + ++choices, translator.domain(call, outer).element()));
    conditions.add(() -> Syntax.at(call, () -> translator.domain(call, outer).contains(chosen)));
    Scope inner = Syntax.at(call, () -> Translator.binding(call, chosen, outer));
    for (FormalParamNode[] group : call.getBdedQuantSymbolLists()) {
      for (FormalParamNode parameter : group) {
        parameters.putIfAbsent(Definitions.name(parameter), inner.find(parameter).orElseThrow());
      }
    }
    return inner;
  }

  private void assume(SemanticNode premise) {
    assume(premise, false);
  }

  private void assume(SemanticNode premise, boolean afterStep) {
    symbols.startFormula();
    facts.add(translator.formula(premise, scope.primed(afterStep)));
  }

  private void deny(SemanticNode goal, boolean afterStep) {
    symbols.startFormula();
    String formula = translator.formula(goal, scope.primed(afterStep));
    isEvident = Smt.TRUE.equals(formula) || facts.contains(formula);
    facts.add(Smt.not(formula));
  }
}

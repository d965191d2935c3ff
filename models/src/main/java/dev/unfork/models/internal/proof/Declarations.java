package dev.unfork.models.internal.proof;

import dev.unfork.models.internal.tla.Definitions;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla2sany.semantic.OpDeclNode;

/** The terms for a module's constants, and for its variables in two states. */
final class Declarations {
  final Map<String, Term> constants = new LinkedHashMap<>();
  final Map<String, Term> before = new LinkedHashMap<>();
  final Map<String, Term> after = new LinkedHashMap<>();

  /** The variables that have been looked up in each state, since these were last cleared. */
  final Set<String> readBefore = new HashSet<>();

  final Set<String> readAfter = new HashSet<>();

  /** Declares them, and returns the scope that has them. */
  Scope declare(ProofModule module, Symbols symbols, Translator translator) {
    Scope scope = Scope.NOW;
    for (OpDeclNode sort : module.sorts()) {
      Term elements = symbols.sort(Definitions.name(sort));
      constants.put(Definitions.name(sort), elements);
      scope = scope.with(sort, primed -> elements);
    }
    for (Typing typing : module.typings()) {
      String name = Definitions.name(typing.name());
      Scope earlier = scope;
      Term sample = Syntax.at(typing.claim(), () -> typing.sample(translator, earlier));
      Term now = Syntax.at(typing.claim(), () -> symbols.declare(name, sample));
      (typing.isVariable() ? before : constants).put(name, now);
      if (typing.isVariable()) {
        after.put(name, symbols.declare(name + "'", sample));
      }
      scope = scope.with(typing.name(), primed -> typing.isVariable() ? read(name, primed) : now);
    }
    return scope;
  }

  private Term read(String variable, boolean primed) {
    (primed ? readAfter : readBefore).add(variable);
    return Optional.ofNullable((primed ? after : before).get(variable)).orElseThrow();
  }
}

package dev.unfork.models.internal.proof;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tla2sany.semantic.SemanticNode;

/**
 * What the names in an expression stand for, and whether it is under a prime. An argument is
 * translated where it is used, since that may be under a prime when the call is not.
 */
record Scope(Map<SemanticNode, Function<Boolean, Term>> names, boolean isPrimed) {
  static final Scope NOW = new Scope(Map.of(), false);

  Scope with(SemanticNode name, Function<Boolean, Term> value) {
    Map<SemanticNode, Function<Boolean, Term>> more = new HashMap<>(names);
    more.put(name, value);
    return new Scope(more, isPrimed);
  }

  Scope primed(boolean primed) {
    return new Scope(names, primed);
  }

  Optional<Term> find(SemanticNode name) {
    return Optional.ofNullable(names.get(name)).map(value -> value.apply(isPrimed));
  }
}

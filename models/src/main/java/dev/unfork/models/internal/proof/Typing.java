package dev.unfork.models.internal.proof;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.SemanticNode;

/**
 * A conjunct of {@code Types} that gives a constant or a variable its type.
 *
 * @param claim the part of the form {@code name \in S} or {@code name \subseteq S}
 * @param binder for an operator, the quantifier over its arguments
 */
record Typing(OpDeclNode name, SemanticNode claim, Optional<OpApplNode> binder) {
  static Optional<Typing> of(SemanticNode conjunct) {
    boolean isBound = Syntax.is(conjunct, "$BoundedForall");
    SemanticNode claim = isBound ? Syntax.arguments(conjunct).get(0) : conjunct;
    if (Syntax.is(claim, "\\in", "\\subseteq")
        && Syntax.arguments(claim).get(0) instanceof OpApplNode call
        && call.getOperator() instanceof OpDeclNode name
        && (isBound ? isAppliedToAll(call, (OpApplNode) conjunct) : name.getArity() == 0)) {
      return Optional.of(
          new Typing(name, claim, isBound ? Optional.of((OpApplNode) conjunct) : Optional.empty()));
    }
    return Optional.empty();
  }

  private static boolean isAppliedToAll(OpApplNode call, OpApplNode binder) {
    List<SemanticNode> arguments = Syntax.arguments(call);
    return arguments.stream().allMatch(OpApplNode.class::isInstance)
        && arguments.stream()
            .map(argument -> ((OpApplNode) argument).getOperator())
            .toList()
            .equals(Stream.of(binder.getBdedQuantSymbolLists()).flatMap(Stream::of).toList());
  }

  boolean isVariable() {
    return name.getLevel() == LevelConstants.VariableLevel;
  }

  /** A value of the type. */
  Term sample(Translator translator, Scope scope) {
    if (binder.isEmpty()) {
      return sampleIn(translator, scope);
    }
    OpApplNode arguments = binder.get();
    return new Term.Mapping(
        translator.domain(arguments, scope),
        x -> sampleIn(translator, Translator.binding(arguments, x, scope)));
  }

  private Term sampleIn(Translator translator, Scope scope) {
    Term.SetOf set = translator.set(Syntax.arguments(claim).get(1), scope);
    return Syntax.is(claim, "\\in") ? set.element() : set;
  }
}

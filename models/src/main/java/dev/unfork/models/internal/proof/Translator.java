package dev.unfork.models.internal.proof;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.proof.Term.Fields;
import dev.unfork.models.internal.proof.Term.Mapping;
import dev.unfork.models.internal.proof.Term.Scalar;
import dev.unfork.models.internal.proof.Term.SetOf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tla2sany.semantic.AtNode;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.StringNode;

/** Translates expressions: names, definitions, and all that binds a variable. */
final class Translator {
  private static final long MOST_STEPS = 5_000_000;

  private final Syntax syntax;
  private final Symbols symbols;
  private long steps;

  Translator(Syntax syntax, Symbols symbols) {
    this.syntax = syntax;
    this.symbols = symbols;
  }

  /**
   * The value of an expression.
   *
   * @throws BadInput with its place, if it is outside the fragment
   */
  Term term(SemanticNode node, Scope scope) {
    return Syntax.at(node, () -> translate(node, scope));
  }

  String formula(SemanticNode node, Scope scope) {
    return Syntax.at(node, () -> translate(node, scope).as(Term.BOOL));
  }

  SetOf set(SemanticNode node, Scope scope) {
    return Syntax.at(node, () -> translate(node, scope).asSet());
  }

  /** Keeps definitions that double at each level from taking for ever. */
  void count(SemanticNode node) {
    if (++steps > MOST_STEPS) {
      ProofModule.refuse(
          node, "with their definitions unfolded, the formulas have more than 5,000,000 parts");
    }
  }

  private Term translate(SemanticNode node, Scope scope) {
    count(node);
    if (node instanceof NumeralNode number) {
      return new Scalar(
          Term.INT, number.useVal() ? String.valueOf(number.val()) : number.bigVal().toString());
    } else if (node instanceof StringNode text) {
      return symbols.string(text.getRep().toString());
    } else if (node instanceof LetInNode let) {
      return term(let.getBody(), scope);
    } else if (node instanceof AtNode old) {
      return scope.find(old.getExceptComponentRef()).orElseThrow();
    } else if (node instanceof OpApplNode call) {
      return application(call, scope);
    }
    throw Syntax.outside(
        "this, which may be an INSTANCE, an ASSUME with PROVE, a LAMBDA, a label or a fraction,");
  }

  private Term application(OpApplNode call, Scope scope) {
    Optional<OpDefNode> definition = syntax.definition(call);
    if (definition.isPresent()) {
      return term(definition.get().getBody(), entering(definition.get(), call, scope));
    } else if (Syntax.isBuiltIn(call)) {
      return builtIn(call, scope);
    }
    String name = Syntax.name(call);
    if (!(call.getOperator() instanceof OpDeclNode
        || call.getOperator() instanceof FormalParamNode)) {
      throw Syntax.outside(name);
    }
    Term value =
        scope
            .find(call.getOperator())
            .orElseThrow(
                () ->
                    new Refusal(
                        name
                            + " has no type here; give it one in Types, before its first use there"));
    return call.getArgs().length == 0
        ? value
        : ((Mapping) value).at(oneOrTuple(arguments(call, scope)));
  }

  /** The scope of a definition's body. */
  Scope entering(OpDefNode definition, OpApplNode call, Scope scope) {
    Scope inner = scope;
    for (int k = 0; k < definition.getArity(); k++) {
      SemanticNode argument = call.getArgs()[k];
      if (definition.getParams()[k].getArity() > 0) {
        throw Syntax.outside("an operator as an argument");
      }
      inner = inner.with(definition.getParams()[k], primed -> term(argument, scope.primed(primed)));
    }
    return inner;
  }

  private Term builtIn(OpApplNode call, Scope scope) {
    SemanticNode[] args = call.getArgs();
    Function<Term, Term> body = x -> term(args[0], binding(call, x, scope));
    Function<Term, String> condition = x -> formula(args[0], binding(call, x, scope));
    return switch (Syntax.name(call)) {
      case "'" -> term(args[0], scope.primed(true));
      case "UNCHANGED" ->
          Term.truth(Term.equal(term(args[0], scope.primed(true)), term(args[0], scope)));
      case "$BoundedForall" ->
          Term.truth(domain(call, scope).range().quantify(Quantifier.FORALL, condition));
      case "$BoundedExists" ->
          Term.truth(domain(call, scope).range().quantify(Quantifier.EXISTS, condition));
      case "$SubsetOf" -> Sets.filter(domain(call, scope), condition);
      case "$SetOfAll" -> Sets.image(domain(call, scope), body::apply);
      case "$FcnConstructor", "$NonRecursiveFcnSpec" ->
          new Mapping(domain(call, scope), body::apply);
      case "$FcnApply", "$RcdSelect" -> select(term(args[0], scope), args[1], scope);
      case "$RcdConstructor" -> fields(call, scope);
      case "$SetOfRcds" -> Sets.product(fields(call, scope));
      case "$Except" -> except(call, scope);
      default -> Operators.named(Syntax.name(call), symbols).apply(arguments(call, scope));
    };
  }

  /** What a binder ranges over: tuples, if it has several variables. */
  SetOf domain(OpApplNode binder, Scope scope) {
    List<Term> sets = new ArrayList<>();
    for (int k = 0; k < binder.getBdedQuantBounds().length; k++) {
      SetOf set = set(binder.getBdedQuantBounds()[k], scope);
      int count = binder.isBdedQuantATuple()[k] ? 1 : binder.getBdedQuantSymbolLists()[k].length;
      Stream.generate(() -> set).limit(count).forEach(sets::add);
    }
    return sets.size() == 1 ? sets.get(0).asSet() : Sets.product(Term.tuple(sets));
  }

  /** The scope of a binder's body, for one element of its domain. */
  static Scope binding(OpApplNode binder, Term element, Scope scope) {
    FormalParamNode[][] groups = binder.getBdedQuantSymbolLists();
    boolean isSingle =
        groups.length == 1 && (groups[0].length == 1 || binder.isBdedQuantATuple()[0]);
    Fields parts = isSingle ? Term.tuple(List.of(element)) : (Fields) element;
    Scope inner = scope;
    int taken = 0;
    for (int k = 0; k < groups.length; k++) {
      boolean isTuple = binder.isBdedQuantATuple()[k];
      for (int j = 0; j < groups[k].length; j++) {
        taken += isTuple && j > 0 ? 0 : 1;
        Term part = parts.get(String.valueOf(taken));
        Term value = isTuple ? component(part, j + 1, groups[k].length) : part;
        inner = inner.with(groups[k][j], primed -> value);
      }
    }
    return inner;
  }

  private static Term component(Term tuple, int index, int length) {
    if (tuple instanceof Fields fields && fields.byName().size() == length) {
      return fields.get(String.valueOf(index));
    }
    throw new Refusal(tuple.kind() + " stands where a tuple of " + length + " is needed");
  }

  private Fields fields(OpApplNode call, Scope scope) {
    SortedMap<String, Term> fields = new TreeMap<>();
    for (SemanticNode field : call.getArgs()) {
      SemanticNode[] pair = ((OpApplNode) field).getArgs();
      fields.put(fieldName(pair[0]), term(pair[1], scope));
    }
    return new Fields(fields);
  }

  private Term select(Term whole, SemanticNode key, Scope scope) {
    if (whole instanceof Fields fields) {
      return fields.get(fieldName(key));
    } else if (whole instanceof Mapping function) {
      return function.at(term(key, scope));
    }
    throw new Refusal(whole.kind() + " stands where a function or a record is needed");
  }

  private Term except(OpApplNode call, Scope scope) {
    Term value = term(call.getArgs()[0], scope);
    for (int k = 1; k < call.getArgs().length; k++) {
      OpApplNode pair = (OpApplNode) call.getArgs()[k];
      List<SemanticNode> path = List.of(((OpApplNode) pair.getArgs()[0]).getArgs());
      value =
          replace(
              value,
              path,
              scope,
              old ->
                  term(
                      pair.getArgs()[1], scope.with(pair, primed -> unprimed(old, primed, scope))));
    }
    return value;
  }

  private static Term unprimed(Term old, boolean primed, Scope scope) {
    if (primed != scope.isPrimed()) {
      throw Syntax.outside("@ under a prime");
    }
    return old;
  }

  private Term replace(
      Term whole, List<SemanticNode> path, Scope scope, UnaryOperator<Term> change) {
    if (path.isEmpty()) {
      return change.apply(whole);
    }
    Term part =
        replace(select(whole, path.get(0), scope), path.subList(1, path.size()), scope, change);
    if (whole instanceof Mapping function) {
      Term key = term(path.get(0), scope);
      return new Mapping(
          function.domain(), x -> Term.ifThenElse(Term.equal(x, key), part, function.at(x)));
    }
    return ((Fields) whole).map((name, old) -> name.equals(fieldName(path.get(0))) ? part : old);
  }

  private static String fieldName(SemanticNode key) {
    if (key instanceof NumeralNode number && number.useVal()) {
      return String.valueOf(number.val());
    } else if (key instanceof StringNode text && !text.getRep().toString().matches("\\d+")) {
      return text.getRep().toString();
    }
    throw new Refusal("a field must be given by its name, and a part of a tuple by a numeral");
  }

  private List<Term> arguments(OpApplNode call, Scope scope) {
    return Stream.of(call.getArgs()).map(argument -> term(argument, scope)).toList();
  }

  static Term oneOrTuple(List<Term> terms) {
    return terms.size() == 1 ? terms.get(0) : Term.tuple(terms);
  }
}

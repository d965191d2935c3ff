package dev.unfork.models.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Well-typed TLA+ expressions with every construct of the fragment, over the names in NAMES. */
final class RandomFormulas {
  /** The types of expressions. */
  enum Type {
    TRUTH,
    NUMBER,
    TEXT,
    NODE,
    NODES,
    NUMBERS,
    RECORD,
    RECORDS,
    PAIR,
    FUNCTION,
    TABLE
  }

  private record Name(String text, Type type) {}

  /** The constants, beside the sort Node and its elements n1, n2 and n3. */
  static final List<String> NAMES = List.of("k", "s", "S", "I", "r", "R", "f", "t");

  static final List<Type> TYPES =
      List.of(
          Type.NUMBER,
          Type.TEXT,
          Type.NODES,
          Type.NUMBERS,
          Type.RECORD,
          Type.RECORDS,
          Type.FUNCTION,
          Type.TABLE);

  private final Random random;
  private final List<Name> scope = new ArrayList<>();
  private int depth;
  private int bound;

  RandomFormulas(Random random, boolean usesConstants) {
    this.random = random;
    for (int k = 0; usesConstants && k < NAMES.size(); k++) {
      scope.add(new Name(NAMES.get(k), TYPES.get(k)));
    }
  }

  String of(Type type, int most) {
    depth = most;
    return any(type);
  }

  private String any(Type type) {
    if (depth == 0) {
      List<Name> names = scope.stream().filter(name -> name.type == type).toList();
      return names.isEmpty() || random.nextInt(4) == 0 ? leaf(type) : pick(names).text;
    }
    int before = depth;
    depth = random.nextInt(4) == 0 ? random.nextInt(depth) : depth - 1;
    String text = random.nextInt(6) == 0 ? generic(type) : compound(type);
    depth = before;
    return "(" + text + ")";
  }

  private String leaf(Type type) {
    return switch (type) {
      case TRUTH -> pick(List.of("TRUE", "FALSE"));
      case NUMBER -> "(" + (random.nextInt(6) - 2) + ")";
      case TEXT -> pick(List.of("\"a\"", "\"b\"", "\"0\""));
      case NODE -> "n" + (1 + random.nextInt(3));
      case NODES -> listed(Type.NODE);
      case NUMBERS -> listed(Type.NUMBER);
      case RECORD -> "[by |-> " + leaf(Type.NODE) + ", at |-> " + leaf(Type.NUMBER) + "]";
      case RECORDS -> listed(Type.RECORD);
      case PAIR -> "<<" + leaf(Type.NODE) + ", " + leaf(Type.NUMBER) + ">>";
      case FUNCTION -> byNode(Type.NUMBER);
      case TABLE -> byNode(Type.NODES);
    };
  }

  private String listed(Type element) {
    return Stream.generate(() -> leaf(element))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private String byNode(Type value) {
    String x = "x" + ++bound;
    return "[%s \\in Node |-> IF %1$s = n1 THEN %s ELSE IF %1$s = n2 THEN %s ELSE %s]"
        .formatted(x, leaf(value), leaf(value), leaf(value));
  }

  private String generic(Type type) {
    if (random.nextBoolean()) {
      return "IF " + any(Type.TRUTH) + " THEN " + any(type) + " ELSE " + any(type);
    }
    Type given = pick(List.of(Type.values()));
    String operator = "Op" + ++bound;
    String x = "x" + ++bound;
    return "LET "
        + operator
        + "("
        + x
        + ") == "
        + with(x, given, () -> any(type))
        + " IN "
        + operator
        + "("
        + any(given)
        + ")";
  }

  /** In a form, a capital letter after # stands for an expression, and #x for a bound name. */
  private String compound(Type type) {
    String forms =
        switch (type) {
          case TRUTH ->
              "~#T;#T /\\ #T;#T \\/ #T;#T => #T;#T <=> #T;#K < #K;#K <= #K;#K > #K;#K >= #K;#N \\in #S;#K \\notin #I;#r \\in #R;"
                  + "#S \\subseteq #S;#I \\subseteq Nat;#S \\in SUBSET #S;#F \\in [Node -> #I];#P \\in #S \\X #I;#T \\in BOOLEAN;"
                  + "#K = #K;#s = #s;#N # #N;#S = #S;#I # #I;#R = #R;#r = #r;#P = #P;#F = #F;#t # #t;#S = {};"
                  + "\\A #x \\in #S : #T;\\E #x \\in #S : #T;\\A #x \\in #I : #T;\\E #x \\in #I : #T;\\A #x \\in #R : #T;\\E #x \\in #R : #T;"
                  + "\\E #x \\in #S, #y \\in #I : #T;\\A #x, #y \\in #S : #T;\\A <<#x, #y>> \\in #S \\X #I : #T";
          case NUMBER -> "#K + #K;#K - #K;-#K;2 * #K;#K \\div 2;#K % 3;#F[#N];#r.at;#P[2]";
          case TEXT -> "#s";
          case NODE -> "#r.by;#P[1]";
          case NODES ->
              "Node;#S \\cup #S;#S \\cap #S;#S \\ #S;{#N, #N};#t[#N];{#x \\in #S : #T};{#N : #x \\in #R};#S \\cup {}";
          case NUMBERS ->
              "#K..#K;#I \\cup #I;#I \\cap #I;#I \\ #I;{#x \\in #I : #T};{#K : #x \\in #S};{#K : #x \\in #S, #y \\in #I}";
          case RECORD ->
              "[by |-> #N, at |-> #K];[#r EXCEPT !.at = @ + #K];[#r EXCEPT !.by = #N, !.at = #K]";
          case RECORDS ->
              "[by : #S, at : #I];#R \\cup #R;#R \\ #R;{#r};{#x \\in #R : #T};{#r : #x \\in #I}";
          case PAIR -> "<<#N, #K>>;[#P EXCEPT ![2] = #K]";
          case FUNCTION ->
              "[#x \\in Node |-> #K];[#F EXCEPT ![#N] = @ - #K];[#F EXCEPT ![#N] = #K, ![#N] = @ + 1]";
          case TABLE -> "[#x \\in Node |-> #S];[#t EXCEPT ![#N] = @ \\cup #S]";
        };
    return fill(pick(List.of(forms.split(";"))));
  }

  private String fill(String form) {
    int first = form.indexOf("#x");
    List<Name> names = boundBy(form);
    // The body stands last, but first in a set of the form {e : x \in S}.
    int body =
        first < 0 ? -1 : form.indexOf('#') < first ? form.indexOf('#') : form.lastIndexOf('#');
    StringBuilder text = new StringBuilder();
    int k = 0;
    while (k < form.length()) {
      char mark = form.charAt(k) == '#' ? form.charAt(k + 1) : ' ';
      if (mark == ' ') {
        text.append(form.charAt(k));
      } else if (mark == 'x' || mark == 'y') {
        text.append(names.get(mark - 'x').text);
      } else {
        List<Name> visible = k == body ? names : List.of();
        scope.addAll(visible);
        text.append(any(Type.values()["TKsNSIrRPFt".indexOf(mark)]));
        scope.removeAll(visible);
      }
      k += mark == ' ' ? 1 : 2;
    }
    return text.toString();
  }

  private List<Name> boundBy(String form) {
    List<Name> names = new ArrayList<>();
    for (String mark : List.of("#x", "#y")) {
      if (form.contains(mark)) {
        String domain = form.substring(form.indexOf("\\in ", form.indexOf(mark)) + 4);
        boolean isSecondOfPair = form.contains("<<#x") && "#y".equals(mark);
        Type type =
            isSecondOfPair || domain.startsWith("#I")
                ? Type.NUMBER
                : domain.startsWith("#R") ? Type.RECORD : Type.NODE;
        names.add(new Name("x" + ++bound, type));
      }
    }
    return names;
  }

  private String with(String name, Type type, Supplier<String> body) {
    scope.add(new Name(name, type));
    String text = body.get();
    scope.remove(scope.size() - 1);
    return text;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

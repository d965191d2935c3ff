package dev.unfork.models.internal.proof;

import java.util.List;

/** The text of SMT-LIB terms. */
final class Smt {
  static final String TRUE = "true";
  static final String FALSE = "false";

  private static final int MOST_CHARS = 8 << 20;

  private Smt() {}

  static String call(String head, List<String> arguments) {
    if (arguments.stream().mapToLong(String::length).sum() > MOST_CHARS) {
      throw new Refusal("with its definitions unfolded, this is longer than 8 MiB");
    }
    return arguments.isEmpty() ? head : "(" + head + " " + String.join(" ", arguments) + ")";
  }

  static String call(String head, String... arguments) {
    return call(head, List.of(arguments));
  }

  static String and(List<String> formulas) {
    return join("and", TRUE, FALSE, formulas);
  }

  static String and(String one, String other) {
    return and(List.of(one, other));
  }

  static String or(List<String> formulas) {
    return join("or", FALSE, TRUE, formulas);
  }

  static String or(String one, String other) {
    return or(List.of(one, other));
  }

  static String not(String formula) {
    return switch (formula) {
      case TRUE -> FALSE;
      case FALSE -> TRUE;
      default -> call("not", formula);
    };
  }

  static String implies(String premise, String conclusion) {
    return or(not(premise), conclusion);
  }

  /** A name for a symbol. Different texts get different names, none of which is SMT-LIB's own. */
  static String symbol(String text) {
    return "|$" + text.replace("%", "%25").replace("|", "%7C").replace("\\", "%5C") + "|";
  }

  private static String join(String head, String neutral, String decisive, List<String> formulas) {
    List<String> rest = formulas.stream().filter(formula -> !formula.equals(neutral)).toList();
    if (rest.contains(decisive)) {
      return decisive;
    }
    return rest.isEmpty() ? neutral : rest.size() == 1 ? rest.get(0) : call(head, rest);
  }
}

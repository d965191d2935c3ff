package dev.unfork.models.internal.proof;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Sort;
import com.microsoft.z3.Status;
import com.microsoft.z3.Symbol;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;

/** The solver, with one query. */
final class Z3 implements AutoCloseable {
  /**
   * How to search. The same query with the same effort gets the same answer on every machine.
   *
   * @param steps the most that it may take, in Z3's own unit
   * @param guesses whether quantifiers are also instantiated from candidate models
   */
  record Effort(int steps, int seed, boolean guesses) {}

  /** What it says of a query. */
  enum Answer {
    SATISFIABLE,
    UNSATISFIABLE,
    UNKNOWN
  }

  private final Context context = new Context();
  private final Solver solver = context.mkSimpleSolver();

  Z3(String query, Effort effort, Duration timeout) {
    Params params = context.mkParams();
    params.add("rlimit", effort.steps);
    params.add("random_seed", effort.seed);
    params.add("mbqi", effort.guesses);
    params.add("auto_config", false);
    params.add("ctrl_c", false);
    params.add("timeout", (int) Math.min(Integer.MAX_VALUE - 1, Math.max(1, timeout.toMillis())));
    solver.setParameters(params);
    solver.fromString(query);
  }

  Answer check() {
    Status status = solver.check();
    return status == Status.UNSATISFIABLE
        ? Answer.UNSATISFIABLE
        : status == Status.SATISFIABLE ? Answer.SATISFIABLE : Answer.UNKNOWN;
  }

  /**
   * The values of terms in a model of a satisfiable query, which meets as many of some wishes as it
   * can, the earlier first. Of each list of wishes one is enough.
   */
  UnaryOperator<String> model(String declarations, List<List<String>> wishes) {
    Model model = solver.getModel();
    for (List<String> alternatives : wishes) {
      for (String wish : alternatives) {
        solver.push();
        BoolExpr wanted = parse(declarations, wish);
        solver.add(new BoolExpr[] {wanted});
        if (model.eval(wanted, true).isTrue()) {
          break;
        } else if (check() == Answer.SATISFIABLE) {
          model = solver.getModel();
          break;
        }
        solver.pop();
      }
    }
    Model found = model;
    return term -> valueOf(term, declarations, found);
  }

  /** A term with a quantifier over all integers may have no value that Z3 can work out. */
  private String valueOf(String term, String declarations, Model model) {
    String value;
    try {
      value =
          model.eval(parse(declarations, Smt.call("=", term, term)).getArgs()[0], true).toString();
    } catch (Z3Exception malformed) {
      value = "";
    }
    if (!value.matches("true|false|\\d+|\\(- \\d+\\)")) {
      throw new Refusal("Z3 cannot work out this value");
    }
    return value;
  }

  private BoolExpr parse(String declarations, String formula) {
    BoolExpr[] all =
        context.parseSMTLIB2String(
            declarations + Smt.call("assert", formula),
            new Symbol[0],
            new Sort[0],
            new Symbol[0],
            new FuncDecl<?>[0]);
    return all[all.length - 1];
  }

  @Override
  public void close() {
    context.close();
  }
}

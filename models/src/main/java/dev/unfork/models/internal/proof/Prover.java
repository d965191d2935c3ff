package dev.unfork.models.internal.proof;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proves one module's theorems, or finds out why not. */
public final class Prover {
  /** An obligation and its query. */
  record Question(Obligation obligation, String text) {}

  private final ProofModule module;
  private final List<Question> possibilities;
  private final List<Question> goals;

  /**
   * Translates the module.
   *
   * @throws dev.unfork.io.internal.BadInput if it is outside the fragment
   */
  public Prover(ProofModule module) {
    this.module = module;
    // These have every formula, so the same one is refused first each time.
    List<Question> theorems =
        module.theorems().stream()
            .flatMap(theorem -> question(module, Obligation.of(module, theorem)))
            .toList();
    this.possibilities =
        Obligation.ofPossibility(module).stream().flatMap(wish -> question(module, wish)).toList();
    if (!module.theorems().stream().allMatch(ProofModule.Theorem::assumesTypes)) {
      Bounds.require(module, module.init(), false);
      Bounds.require(module, module.next(), true);
    }
    List<Obligation> induction = Obligation.ofInduction(module);
    induction.forEach(step -> step.narrowed(module));
    this.goals =
        Stream.concat(
                induction.parallelStream()
                    .flatMap(step -> question(module, step))
                    .toList()
                    .stream(),
                theorems.stream())
            .toList();
  }

  private static Stream<Question> question(ProofModule module, Obligation obligation) {
    Query query = Query.of(module, obligation.narrowed(module), new Symbols());
    return query.isEvident() ? Stream.empty() : Stream.of(new Question(obligation, query.text()));
  }

  /** What is to be proved. */
  public ProofModule module() {
    return module;
  }

  /** Each query as a script of its own, which says what it asks and what the answer should be. */
  public List<String> scripts() {
    List<String> scripts = new ArrayList<>();
    goals.forEach(goal -> scripts.add(script(goal, "unsat")));
    possibilities.forEach(wish -> scripts.add(script(wish, "sat")));
    return scripts;
  }

  private String script(Question asked, String answer) {
    return "; "
        + module.name()
        + ": "
        + asked.obligation.text()
        + "\n; expected: "
        + answer
        + "\n"
        + asked.text
        + "(check-sat)\n";
  }

  /** Asks Z3. */
  public ProofResult prove(Duration timeout) {
    return prove(timeout, Set.of());
  }

  /** The same for a variant, where the queries that differ from the right module's come first. */
  public ProofResult proveInsteadOf(Prover right, Duration timeout) {
    return prove(timeout, right.goals.stream().map(Question::text).collect(Collectors.toSet()));
  }

  private ProofResult prove(Duration timeout, Set<String> later) {
    Search search = new Search(module, timeout);
    int queries = goals.size() + possibilities.size();
    try {
      return search
          .failure(goals.stream().filter(goal -> !later.contains(goal.text)).toList())
          .or(
              () ->
                  search.failure(goals.stream().filter(goal -> later.contains(goal.text)).toList()))
          .or(() -> search.vacuity(possibilities))
          .map(failure -> new ProofResult(queries, failure.cause(), failure.counterexample()))
          .orElse(new ProofResult(queries, "", Optional.empty()));
    } catch (LinkageError missing) {
      String platform = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
      Throwable cause = Optional.ofNullable(missing.getCause()).orElse(missing);
      return new ProofResult(
          queries,
          "Z3 cannot be loaded for "
              + platform
              + " ("
              + cause
              + "); give the queries of --smt DIR to another solver",
          Optional.empty());
    }
  }
}

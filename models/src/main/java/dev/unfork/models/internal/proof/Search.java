package dev.unfork.models.internal.proof;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.proof.Prover.Question;
import dev.unfork.models.internal.proof.Z3.Answer;
import dev.unfork.models.internal.proof.Z3.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The order in which Z3 is asked for proofs and for small examples, within one limit of time. */
final class Search {
  /** Why a module is not proved. */
  record Failure(String cause, Optional<Counterexample> counterexample) {
    Failure(String cause) {
      this(cause, Optional.empty());
    }
  }

  private static final List<Effort> BY_MATCHING = List.of(new Effort(1_000_000, 0, false));
  private static final List<Effort> BY_GUESSING = List.of(new Effort(2_000_000, 0, true));
  private static final List<Effort> LONG =
      List.of(
          new Effort(10_000_000, 1, true),
          new Effort(10_000_000, 2, false),
          new Effort(30_000_000, 3, true));
  private static final Effort FOR_EXAMPLE = new Effort(20_000_000, 0, true);
  private static final List<Integer> SMALL = List.of(2);
  private static final List<Integer> LARGER = List.of(3, 4, 6);

  private final ProofModule module;
  private final Duration timeout;
  private final long start = System.nanoTime();

  Search(ProofModule module, Duration timeout) {
    this.module = module;
    this.timeout = timeout;
  }

  /** Nothing, only if Z3 has found each of these unsatisfiable. */
  Optional<Failure> failure(List<Question> goals) {
    List<Question> open = unproved(goals, BY_MATCHING);
    return counterexample(open, SMALL).or(() -> harderFailure(unproved(open, BY_GUESSING)));
  }

  private List<Question> unproved(List<Question> goals, List<Effort> efforts) {
    return goals.parallelStream()
        .filter(goal -> ask(goal, efforts) != Answer.UNSATISFIABLE)
        .toList();
  }

  private Optional<Failure> harderFailure(List<Question> goals) {
    return counterexample(goals, LARGER)
        .or(() -> goals.stream().flatMap(goal -> lastAttempt(goal).stream()).findFirst());
  }

  private Optional<Failure> lastAttempt(Question goal) {
    return switch (ask(goal, LONG)) {
      case UNSATISFIABLE -> Optional.empty();
      case UNKNOWN -> Optional.of(undecided(goal));
      case SATISFIABLE ->
          Optional.of(
              new Failure(
                  "Z3 finds that it does not follow that "
                      + goal.obligation().text()
                      + ", but has no counterexample that is small enough to show"));
    };
  }

  /** Nothing, only if Z3 has found each of these satisfiable. */
  Optional<Failure> vacuity(List<Question> wishes) {
    List<Question> open =
        wishes.parallelStream()
            .filter(wish -> Stream.of(1, 2, 3, 4, 6).noneMatch(size -> hasExample(wish, size)))
            .toList();
    for (Question wish : open) {
      Answer answer = ask(wish, LONG);
      if (answer != Answer.SATISFIABLE) {
        return Optional.of(
            answer == Answer.UNKNOWN
                ? undecided(wish)
                : new Failure(
                    "the proof is vacuous: it is false that " + wish.obligation().text()));
      }
    }
    return Optional.empty();
  }

  private Failure undecided(Question asked) {
    String text = asked.obligation().text();
    return new Failure(
        isOver()
            ? "the time ran out before Z3 had decided whether " + text + "; raise --timeout"
            : "Z3 answers UNKNOWN to whether " + text);
  }

  private Answer ask(Question question, List<Effort> efforts) {
    Answer answer = Answer.UNKNOWN;
    for (int k = 0; k < efforts.size() && answer == Answer.UNKNOWN && !isOver(); k++) {
      try (Z3 z3 = new Z3(question.text(), efforts.get(k), left())) {
        answer = z3.check();
      }
    }
    return answer;
  }

  private boolean hasExample(Question wish, int size) {
    Optional<Query> query = unfolded(wish.obligation(), new FiniteSymbols(size));
    if (query.isEmpty()) {
      return false;
    }
    try (Z3 z3 = new Z3(query.get().text(), FOR_EXAMPLE, left())) {
      return z3.check() == Answer.SATISFIABLE;
    }
  }

  /** The smallest, and of those the first. */
  private Optional<Failure> counterexample(List<Question> goals, List<Integer> sizes) {
    for (int size : sizes) {
      for (Question goal : goals) {
        Optional<Counterexample> found = counterexample(goal.obligation(), size);
        if (found.isPresent()) {
          return Optional.of(new Failure("it is false that " + goal.obligation().text(), found));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Counterexample> counterexample(Obligation goal, int size) {
    FiniteSymbols symbols = new FiniteSymbols(size);
    Optional<Query> query = unfolded(goal, symbols);
    if (query.isEmpty()) {
      return Optional.empty();
    }
    try (Z3 z3 = new Z3(query.get().text(), FOR_EXAMPLE, left())) {
      return z3.check() == Answer.SATISFIABLE
          ? Optional.of(
              Counterexample.of(
                  goal,
                  query.get(),
                  symbols.strings(),
                  z3.model(symbols.declarations(), brevity(symbols, size))))
          : Optional.empty();
    }
  }

  private Optional<Query> unfolded(Obligation obligation, FiniteSymbols symbols) {
    try {
      return isOver() ? Optional.empty() : Optional.of(Query.of(module, obligation, symbols));
    } catch (BadInput tooLong) {
      return Optional.empty();
    }
  }

  private Duration left() {
    return timeout.minusNanos(System.nanoTime() - start);
  }

  private boolean isOver() {
    return left().isNegative();
  }

  /** Few elements and small numbers make a counterexample easier to read. */
  private static List<List<String>> brevity(FiniteSymbols symbols, int most) {
    List<List<String>> wishes = new ArrayList<>();
    for (String size : symbols.sizes()) {
      wishes.add(
          IntStream.range(0, most).mapToObj(k -> Smt.call("<=", size, String.valueOf(k))).toList());
    }
    for (String integer : symbols.integers()) {
      wishes.add(
          List.of(Smt.call("<=", "0", integer, "20"), Smt.call("<=", "(- 2)", integer, "100")));
    }
    return wishes;
  }
}

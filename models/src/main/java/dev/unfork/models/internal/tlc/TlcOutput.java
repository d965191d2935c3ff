package dev.unfork.models.internal.tlc;

import dev.unfork.models.internal.corrections.Refusal;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import tlc2.output.EC.ExitStatus;

/**
 * What TLC reported.
 *
 * @param exitStatus nothing if it was stopped at the time limit
 * @param searchCompleted whether it said that it had finished without finding an error
 * @param states distinct states, or those visited when sampling
 * @param queued states that it had found but not explored
 * @param violated the invariant that it found broken
 * @param trace the states of its counterexample
 * @param printed what the model printed
 */
public record TlcOutput(
    OptionalInt exitStatus,
    boolean searchCompleted,
    long states,
    long queued,
    Optional<String> violated,
    List<TlaValue> trace,
    List<TlaValue> printed,
    List<String> errors) {

  private static final Pattern ACTION_PROPERTY =
      Pattern.compile("^Action property (\\w+) is violated");

  /** Whether every sign agrees that TLC ran to its end and found nothing. */
  public boolean passed() {
    return exitStatus.equals(OptionalInt.of(0))
        && searchCompleted
        && states > 0
        && queued == 0
        && violated.isEmpty()
        && errors.isEmpty();
  }

  /** The broken invariant, if every sign agrees that there is a counterexample to it. */
  public Optional<String> refuted() {
    return violated.filter(
        name -> exitStatus.equals(OptionalInt.of(ExitStatus.VIOLATION_SAFETY)) && !trace.isEmpty());
  }

  /** A deadlock, or a temporal property that is broken, which only a user's model can check. */
  public Optional<String> otherFailure(String temporalProperty) {
    int status = trace.isEmpty() ? ExitStatus.SUCCESS : exitStatus.orElse(ExitStatus.SUCCESS);
    return switch (status) {
      case ExitStatus.VIOLATION_DEADLOCK -> Optional.of("Deadlock");
      case ExitStatus.VIOLATION_LIVENESS ->
          Optional.of(namedActionProperty().orElse(temporalProperty));
      // TLC checks a property's conjunct []P as an invariant, which it names by its place.
      case ExitStatus.VIOLATION_SAFETY ->
          Optional.of(temporalProperty)
              .filter(name -> errors.stream().anyMatch(e -> e.startsWith("Invariant line ")));
      default -> Optional.empty();
    };
  }

  /**
   * Whether TLC came to an expression that has no value, or to a step that leaves a variable open.
   */
  public boolean cannotEvaluate() {
    // TLC has no status of its own for the errors of its standard modules, or for an endless
    // recursion.
    return errors.stream()
            .anyMatch(
                error -> error.startsWith("Attempted to") || error.contains("StackOverflowError"))
        || exitStatus.stream()
            .anyMatch(
                status ->
                    status == ExitStatus.VIOLATION_ASSUMPTION
                        || status == ExitStatus.FAILURE_SPEC_EVAL
                        || status == ExitStatus.FAILURE_SAFETY_EVAL);
  }

  /** Why there is neither a pass nor a counterexample, in one line. */
  public String trouble() {
    if (exitStatus.isEmpty()) {
      return "TLC ran out of time; raise --timeout";
    }
    if (searchCompleted && states == 0 && errors.isEmpty()) {
      return "the model has no initial state";
    }
    Optional<String> refusal = Refusal.among(errors);
    if (refusal.isPresent()) {
      return refusal.get();
    }
    String first = errors.isEmpty() ? "it did not finish its search" : errors.get(0);
    String line =
        first
            .replaceFirst("(?s)^TLC threw an unexpected exception.*?The exception was a \\S+", "")
            .strip()
            .replaceAll("\\s+", " ")
            .replaceFirst("\\.$", "");
    int status = exitStatus.getAsInt();
    String lead = status == 0 ? "TLC gave no verdict" : "TLC failed with status " + status;
    return lead + ": " + line.substring(0, Math.min(line.length(), 300));
  }

  /** The same, with a reason why it is no pass. */
  TlcOutput doubted(String why) {
    return new TlcOutput(
        exitStatus, searchCompleted, states, queued, violated, trace, printed, List.of(why));
  }

  /** Those of these situations that the model did not report. */
  public List<String> notReached(List<String> situations) {
    List<String> missed = new ArrayList<>(situations);
    printed("reached").forEach(milestone -> missed.remove(milestone.get(0).asText()));
    return missed;
  }

  /** The printed tuples that start with this tag, each without it. */
  public List<List<TlaValue>> printed(String tag) {
    return printed.stream()
        .filter(value -> value instanceof TlaValue.Sequence)
        .map(TlaValue::elements)
        .filter(items -> !items.isEmpty() && items.get(0).equals(TlaValue.of(tag)))
        .map(items -> items.subList(1, items.size()))
        .toList();
  }

  private Optional<String> namedActionProperty() {
    return errors.stream()
        .flatMap(error -> ACTION_PROPERTY.matcher(error).results())
        .map(match -> String.valueOf(match.group(1)))
        .findFirst();
  }
}

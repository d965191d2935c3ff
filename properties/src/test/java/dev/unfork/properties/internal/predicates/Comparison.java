package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.judge.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Holds the judge to the predicates, and notes what the traces have shown. */
final class Comparison {
  /** Longer than any deadline of the grammars. */
  private static final long SILENCE = 100;

  private final Map<String, Set<Finding.Status>> seen = new TreeMap<>();
  private final List<String> refusals = new ArrayList<>();
  private int traces;

  /** Where the two differ on a trace. */
  List<String> disagreements(Trace trace) {
    Ruling ruling = Ruling.on(trace);
    traces++;
    if (ruling.isRefused()) {
      refusals.add(ruling.refusal());
      return List.of();
    }
    List<Opinion> opinions = Format.opinionsOn(trace);
    assertThat(each(opinions, Opinion::property))
        .isEqualTo(List.copyOf(ruling.findings().keySet()));
    List<String> found = new ArrayList<>();
    for (Opinion opinion : opinions) {
      String property = opinion.property();
      fault(opinion, ruling)
          .ifPresent(
              fault ->
                  found.add(
                      property
                          + " "
                          + fault
                          + ", but the judge says: "
                          + ruling.describe(property)));
      if (opinion.exact()) {
        seen.computeIfAbsent(property, name -> new TreeSet<>()).add(ruling.status(property));
      }
    }
    Predicate<Opinion> holdsSoFar =
        opinion ->
            opinion.timed()
                && !opinion.broken()
                && ruling.status(opinion.property()) == Finding.Status.HOLDS;
    List<String> closed = each(where(opinions, holdsSoFar), Opinion::property);
    if (!closed.isEmpty()) {
      where(
              Format.opinionsOn(trace.through(trace.end() + SILENCE)),
              later -> later.broken() && closed.contains(later.property()))
          .forEach(
              later ->
                  found.add(later.property() + " has an open deadline, but the judge says: holds"));
    }
    if (some(opinions, Opinion::violated) && ruling.verdict().orElseThrow() == Verdict.HOLDS) {
      found.add("a promise is broken, but the verdict is: holds");
    }
    return found;
  }

  private static Optional<String> fault(Opinion opinion, Ruling ruling) {
    Finding.Status status = ruling.status(opinion.property());
    if (!opinion.exact()) {
      return Optional.of("is broken")
          .filter(fault -> opinion.broken() && status == Finding.Status.HOLDS);
    } else if (opinion.broken() != ruling.isBroken(opinion.property())) {
      return Optional.of(opinion.broken() ? "is broken" : "is kept");
    } else if (opinion.violated() != (status == Finding.Status.VIOLATED)) {
      return Optional.of(
          opinion.violated() ? "is broken while promised" : "is not broken while promised");
    } else if (!opinion.broken() && opinion.promised() == (status == Finding.Status.NOT_PROMISED)) {
      return Optional.of(opinion.promised() ? "is promised" : "is not promised");
    }
    return Optional.empty();
  }

  /**
   * Each property was seen both to hold and to be violated, and at most one trace in fifty was
   * refused.
   */
  void assertCoverage() {
    assertThat(refusals)
        .as("the refusals among %d traces", traces)
        .hasSizeLessThanOrEqualTo(traces / 50);
    assertThat(seen)
        .isNotEmpty()
        .allSatisfy(
            (property, statuses) ->
                assertThat(statuses)
                    .as(property)
                    .contains(Finding.Status.HOLDS, Finding.Status.VIOLATED));
  }
}

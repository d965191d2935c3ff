package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * The judging of one trace.
 *
 * @param faulty the parties that were faulty from the start, and so need no lines
 * @param picture draws the start, and returns what draws the facts
 * @param atStart the facts that the header tells
 * @param reader the facts that a line tells, given the lines before
 * @param isGone whether nothing that a party does from now on is judged
 */
public record TraceSession<F extends @NonNull Object>(
    Judge<F> judge,
    Set<PartyId> faulty,
    Function<Sketch, Monitor<F>> picture,
    List<F> atStart,
    BiFunction<EventType<? extends F>, Line, List<F>> reader,
    Predicate<PartyId> isGone) {
  /** One with no picture, in which the table alone says what a line means. */
  public TraceSession(Judge<F> judge, Set<PartyId> faulty) {
    this(judge, faulty, sketch -> Monitor.none(), (event, line) -> event.read(line));
  }

  /**
   * One in which the faulty never change. Their lines are skipped, and each other line is one fact.
   */
  public TraceSession(
      Judge<F> judge,
      Set<PartyId> faulty,
      Function<Sketch, Monitor<F>> picture,
      BiFunction<EventType<? extends F>, Line, F> fact) {
    this(
        judge,
        faulty,
        picture,
        List.of(),
        (event, line) ->
            event.fields().contains(Fields.PARTY) && faulty.contains(line.party())
                ? List.of()
                : List.of(fact.apply(event, line)),
        faulty::contains);
  }
}

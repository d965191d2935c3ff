package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * The judging of one trace.
 *
 * @param faulty the parties that were faulty from the start, and so need no lines
 * @param picture draws the start, and returns what draws the facts
 */
public record TraceSession<F extends @NonNull Object>(
    Judge<F> judge, Set<PartyId> faulty, Function<Sketch, Monitor<F>> picture, Course<F> course) {
  /** Looks ahead in the trace. */
  public interface Ahead {
    /** The lines of an event, from the current time through so many ticks later. */
    List<Line> lines(String event, long ticks);
  }

  /** How lines become facts, and who drops out on the way. It sees no line of a faulty party. */
  public interface Course<F extends @NonNull Object> {
    /** The facts that a line tells, given the lines before. */
    List<F> read(EventType<? extends F> event, Line line, Ahead ahead);

    /** The facts that the header tells. */
    default List<F> atStart() {
      return List.of();
    }

    /** Whether a party has become faulty since the start. */
    default boolean isFaulty(PartyId party) {
      return false;
    }

    /** Whether nothing that a party does from now on is judged. */
    default boolean isGone(PartyId party) {
      return false;
    }
  }

  /** One with no picture, in which the table alone says what a line means. */
  public TraceSession(Judge<F> judge, Set<PartyId> faulty) {
    this(judge, faulty, sketch -> Monitor.none(), (event, line) -> event.read(line));
  }

  /** One in which the faulty never change, and each line is one fact. */
  public TraceSession(
      Judge<F> judge,
      Set<PartyId> faulty,
      Function<Sketch, Monitor<F>> picture,
      BiFunction<EventType<? extends F>, Line, F> fact) {
    this(judge, faulty, picture, (event, line, ahead) -> List.of(fact.apply(event, line)));
  }
}

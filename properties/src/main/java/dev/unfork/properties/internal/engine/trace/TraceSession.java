package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * The judging of one trace. A protocol overrides what depends on the lines before.
 *
 * @param <F> its facts
 */
public interface TraceSession<F extends @NonNull Object> {
  /** Its monitors. */
  Judge<F> judge();

  /** The parties that were faulty from the start, and so need no lines. */
  Set<PartyId> faulty();

  /** Draws the start, and returns what draws the facts. */
  default Monitor<F> picture(Sketch sketch) {
    return Monitor.none();
  }

  /** The facts that the header tells. */
  default List<F> atStart() {
    return List.of();
  }

  /** The facts that a line tells: none if it is a faulty party's. */
  default List<F> read(EventType<? extends F> event, Line line) {
    return event.fields().contains(Fields.PARTY) && faulty().contains(line.party())
        ? List.of()
        : List.of(fact(event, line));
  }

  /** The fact of a line that counts. */
  default F fact(EventType<? extends F> event, Line line) {
    return event.read(line);
  }

  /** Whether nothing that the party does from now on is judged. */
  default boolean isGone(PartyId party) {
    return faulty().contains(party);
  }
}

package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * Gathers the facts of a simulated run, and writes them once the header can tell how the run went.
 */
public final class TraceWriter<F extends @NonNull Object> implements Monitor<F> {
  /** A fact with no row in the table, which a reader infers. */
  public interface Implied {
    /** The fact that is written in its place, unless other lines show it already. */
    default Optional<Record> shownBy() {
      return Optional.empty();
    }
  }

  /** One that is written as a party's own copy of the last announcement. */
  public interface Echo {
    PartyId party();
  }

  private record Timed<F>(long time, F fact) {}

  private final TraceFormat<F> format;
  private final List<Timed<F>> facts = new ArrayList<>();
  private long lastTimeslot;

  /** One for a run that has not begun. */
  public TraceWriter(TraceFormat<F> format) {
    this.format = format;
  }

  @Override
  public void observe(long time, F fact) {
    facts.add(new Timed<>(time, fact));
  }

  @Override
  public void endOfTimeslot(long time) {
    lastTimeslot = time;
  }

  /**
   * The whole trace.
   *
   * @param fields writes the protocol's part of the header
   * @param idle the properties for which nothing happened in the run
   */
  public String text(int parties, Consumer<LineWriter> fields, Timing timing, List<Property> idle) {
    ObjectNode json =
        Wire.object().put("format", TraceFormat.VERSION).put("protocol", format.protocol());
    LineWriter header = new LineWriter(json, new Increments(Log.empty()));
    fields.accept(header.put(Fields.parties("parties"), Parties.upTo(parties)));
    header.put(Fields.MAX_DELAY, Optional.of(timing.longestDelay())).put(Fields.GST, timing.gst());
    if (timing.isLate() && format.headerFields().contains(Fields.LATE_FROM)) {
      header.put(Fields.LATE_FROM, Optional.of(timing.lateFrom()));
    }
    if (!idle.isEmpty()) {
      header.put(Fields.WAIVE, idle.stream().map(Property::name).toList());
    }
    Increments logs = new Increments(Wire.log(json.path(Fields.GENESIS.name())));
    StringBuilder text = new StringBuilder(json + "\n");
    ObjectNode announcement = Wire.object();
    for (Timed<F> timed : facts) {
      if (timed.fact instanceof Echo echo) {
        ObjectNode line = announcement.deepCopy().put("time", timed.time);
        new LineWriter(line, logs).put(Fields.PARTY, echo.party());
        text.append(line).append('\n');
        continue;
      }
      Optional<? extends @NonNull Object> shown =
          timed.fact instanceof Implied implied ? implied.shownBy() : Optional.of(timed.fact);
      if (shown.isPresent()) {
        EventType<? extends F> type = typeOf(shown.get());
        ObjectNode line = type.write(timed.time, shown.get(), logs);
        announcement = type.role() == Role.ANNOUNCEMENT ? line : announcement;
        text.append(line).append('\n');
      }
    }
    return text.append(Wire.object().put("time", lastTimeslot).put("event", "end")) + "\n";
  }

  private EventType<? extends F> typeOf(Object fact) {
    for (EventType<? extends F> event : format.events()) {
      if (event.is(fact.getClass())) {
        return event;
      }
    }
    throw new IllegalStateException("the table of facts has no row for " + fact);
  }
}

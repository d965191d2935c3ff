package dev.unfork.properties.internal.protocols.epoch.trace;

import static dev.unfork.properties.internal.engine.trace.EventType.event;
import static dev.unfork.properties.internal.engine.trace.Fields.FAULTY;
import static dev.unfork.properties.internal.engine.trace.Fields.PARTY;
import static dev.unfork.properties.internal.engine.trace.Fields.TRANSACTION;
import static dev.unfork.properties.internal.engine.trace.Fields.bound;
import static dev.unfork.properties.internal.engine.trace.Fields.choice;
import static dev.unfork.properties.internal.engine.trace.Fields.count;
import static dev.unfork.properties.internal.engine.trace.Fields.flag;
import static dev.unfork.properties.internal.engine.trace.Fields.integer;
import static dev.unfork.properties.internal.engine.trace.Fields.number;

import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.epoch.monitor.Conditions;
import dev.unfork.properties.internal.protocols.epoch.monitor.EpochProperties;
import dev.unfork.properties.internal.protocols.epoch.monitor.Fact;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The atomic broadcast's table of facts. */
public final class EpochTrace {
  static final Field<Long> WINDOW = bound("window", 1);
  static final Field<Long> BUFFER = bound("buffer", 1);
  static final Field<Long> THRESHOLD = bound("threshold", 0);
  static final Field<Boolean> TIMELY = flag("timely").orElse(false);
  static final Field<Integer> EPOCH = integer("epoch", 0, Integer.MAX_VALUE);
  static final Field<Kind> TYPE = type(kind -> true);
  static final EventType<Fact.Bound> BOUND =
      event(
          "sent",
          Fact.Bound.class,
          PARTY,
          type(Kind.TWO::equals),
          EPOCH,
          count("slot"),
          TRANSACTION);

  // With submissions after deliveries, a tie between files never counts against Fairness.
  public static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "epoch",
          EpochProperties.ALL,
          List.of(faults(Roster.MAX_PARTIES), WINDOW, BUFFER, THRESHOLD, TIMELY),
          List.of(
              event("acknowledged", Fact.Acknowledged.class, PARTY),
              event("sent", Fact.Sent.class, PARTY, type(kind -> kind != Kind.TWO), EPOCH),
              BOUND,
              event("pessimistic", Fact.WentPessimistic.class, PARTY),
              event(
                  "watermark",
                  Fact.Watermarked.class,
                  PARTY,
                  number("slot", -Entry.MAX_TIME, Entry.MAX_TIME)),
              event("entered", Fact.Entered.class, PARTY, integer("epoch", 1, Integer.MAX_VALUE)),
              event("delivered", Fact.Delivered.class, PARTY, TRANSACTION),
              event("submitted", Fact.Submitted.class, PARTY, TRANSACTION),
              event("settled", Fact.Settled.class)),
          EpochSession::new);

  private EpochTrace() {}

  /** Writes the header of a simulated run. */
  public static void header(LineWriter header, Conditions conditions, boolean timely) {
    header
        .put(FAULTY, conditions.faulty())
        .put(faults(conditions.parties()), conditions.faults())
        .put(WINDOW, conditions.window())
        .put(BUFFER, conditions.buffer())
        .put(THRESHOLD, conditions.threshold())
        .put(TIMELY, timely);
  }

  /** t, which by default is the most that the parties bear. */
  static Field<Integer> faults(int parties) {
    return integer("faults", 0, (parties - 1) / 3).orElse((parties - 1) / 3);
  }

  private static Field<Kind> type(Predicate<Kind> allowed) {
    return choice("type", Stream.of(Kind.values()).filter(allowed).map(Kind::toString).toList())
        .as(Kind::named, Kind::toString);
  }
}

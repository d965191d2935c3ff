package dev.unfork.properties.internal.protocols.epoch;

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
import static dev.unfork.properties.internal.engine.trace.Fields.text;

import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Role;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The atomic broadcast's table of facts. */
final class EpochTrace {
  private static final Field<Long> WINDOW = bound("window", 1);
  private static final Field<Long> BUFFER = bound("buffer", 1);
  private static final Field<Long> THRESHOLD = bound("threshold", 0);
  private static final Field<Boolean> TIMELY = flag("timely").orElse(false);
  private static final Field<Integer> EPOCH = integer("epoch", 0, Integer.MAX_VALUE);
  private static final Field<Long> WATERMARK = number("slot", -Entry.MAX_TIME, Entry.MAX_TIME);
  private static final Field<Kind> TWO = type(Kind.TWO::equals);
  private static final Field<Kind> TYPE = type(kind -> true);
  private static final EventType<Fact.Bound> BOUND =
      event("sent", Fact.Bound.class, PARTY, TWO, EPOCH, count("slot"), TRANSACTION);

  // With submissions after deliveries, a tie between files never counts against Fairness.
  private static final List<EventType<? extends Fact>> EVENTS =
      List.of(
          event("acknowledged", Fact.Acknowledged.class, PARTY).as(Role.INPUT),
          event("sent", Fact.Sent.class, PARTY, type(kind -> kind != Kind.TWO), EPOCH),
          BOUND,
          event("pessimistic", Fact.WentPessimistic.class, PARTY),
          event(
              "decided", Fact.Decided.class, PARTY, text("question"), text("value"), flag("valid")),
          event("watermark", Fact.Watermarked.class, PARTY, WATERMARK),
          event("entered", Fact.Entered.class, PARTY, integer("epoch", 1, Integer.MAX_VALUE)),
          event("delivered", Fact.Delivered.class, PARTY, TRANSACTION),
          event("submitted", Fact.Submitted.class, PARTY, TRANSACTION).as(Role.INPUT),
          event("settled", Fact.Settled.class).as(Role.CONCLUSION));

  static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "epoch",
          EpochProperties.ALL,
          List.of(faults(Roster.MAX_PARTIES), WINDOW, BUFFER, THRESHOLD, TIMELY),
          EVENTS,
          EpochTrace::open);

  private EpochTrace() {}

  /** Writes the header of a simulated run. */
  static void header(LineWriter header, Conditions conditions, boolean timely) {
    header
        .put(FAULTY, conditions.faulty())
        .put(faults(conditions.parties()), conditions.faults())
        .put(WINDOW, conditions.window())
        .put(BUFFER, conditions.buffer())
        .put(THRESHOLD, conditions.threshold())
        .put(TIMELY, timely);
  }

  /** t, which by default is the most that the parties bear. */
  private static Field<Integer> faults(int parties) {
    return integer("faults", 0, (parties - 1) / 3).orElse((parties - 1) / 3);
  }

  private static Field<Kind> type(Predicate<Kind> allowed) {
    return choice("type", Stream.of(Kind.values()).filter(allowed).map(Kind::toString).toList())
        .as(Kind::named, Kind::toString);
  }

  private static TraceSession<Fact> open(Line header, Breaches breaches) {
    header.requireNoStakesOrGenesis();
    int parties = header.roster().all().size();
    boolean timely = header.get(TIMELY);
    Conditions conditions =
        new Conditions(
            parties,
            header.get(faults(parties)),
            header.get(WINDOW),
            header.get(BUFFER),
            header.get(THRESHOLD),
            header.get(FAULTY));
    EpochJudge judge = new EpochJudge(conditions, breaches, () -> timely);

    return new TraceSession<>(
        judge,
        conditions.faulty(),
        sketch -> new Illustrator(sketch, conditions.correct()),
        (event, line) -> fact(event, line, judge));
  }

  /** What a trace must keep beyond the types of its fields. */
  private static Fact fact(EventType<? extends Fact> event, Line line, EpochJudge judge) {
    if (event.is(Fact.Watermarked.class)) {
      line.requireOfParty(
          judge.isPessimistic(line.party()),
          "needs a pessimistic line in this epoch before its watermark");
    } else if (event.is(Fact.Entered.class)) {
      int next = judge.epochOf(line.party()) + 1;
      line.requireOfParty(
          line.get(EPOCH) == next,
          "can only enter epoch " + next + "; all start in epoch 0, with no line");
    } else if (event.is(Fact.Sent.class)) {
      Kind kind = line.get(TYPE);
      int epoch = line.get(EPOCH);
      line.requireOfParty(
          epoch <= judge.epochOf(line.party()),
          "needs an entered line before it sends in epoch " + epoch);
      return (kind == Kind.TWO ? BOUND : event).read(line);
    }
    return event.read(line);
  }
}

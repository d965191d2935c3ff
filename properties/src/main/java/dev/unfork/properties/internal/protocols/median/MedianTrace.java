package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.properties.internal.engine.trace.EventType.event;
import static dev.unfork.properties.internal.engine.trace.Fields.FAULTY;
import static dev.unfork.properties.internal.engine.trace.Fields.TRANSACTION;
import static dev.unfork.properties.internal.engine.trace.Fields.bound;
import static dev.unfork.properties.internal.engine.trace.Fields.count;
import static dev.unfork.properties.internal.engine.trace.Fields.flag;
import static dev.unfork.properties.internal.engine.trace.Fields.log;
import static dev.unfork.properties.internal.engine.trace.Fields.parties;
import static dev.unfork.properties.internal.engine.trace.Fields.wholeLog;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.median.Sampling;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Role;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Set;

/** The median rule's table of facts. */
final class MedianTrace {
  static final Field<Long> WINDOW = bound("window", 1);
  static final Field<Long> REQUESTS = bound("requests", 1).orElse((long) Sampling.USUAL.requests());
  static final Field<Long> REPLIES = bound("replies", 1).orElse((long) Sampling.USUAL.replies());

  private static final Field<List<PartyId>> SERVERS =
      parties("servers").orElseGet(line -> List.of(line.party()));
  private static final Field<Log> EXECUTED =
      log(MedianTrace::executed, (line, log) -> line.put(wholeLog("log"), log));
  private static final Field<Boolean> CORRECT =
      flag("byzantine").orElse(false).as(is -> !is, is -> !is);

  // The judge needs only to see that a forger's position is none of the log's.
  private static final Field<Long> POSITION =
      count("position").as(at -> at, at -> at < 0 ? Entry.MAX_TIME : Math.min(at, Entry.MAX_TIME));

  private static final List<EventType<? extends Fact>> EVENTS =
      List.of(
          event("submitted", Fact.Submitted.class, TRANSACTION, CORRECT).as(Role.OPENING),
          event("executed", Fact.Executed.class, EXECUTED, SERVERS)
              .then(
                  (fact, logs) ->
                      fact.servers().forEach(server -> logs.set(server, "log", fact.log()))),
          // With a default for "accepted", a misspelt field would hide a forgery.
          event(
                  "shown",
                  Fact.Shown.class,
                  TRANSACTION,
                  flag("byItsClient").orElse(false),
                  flag("accepted"),
                  POSITION.optional())
              .as(Role.CLOSING),
          event("stored", Fact.Stored.class, count("commands"), count("roots"), count("perClient"))
              .as(Role.CLOSING),
          event(
                  "window",
                  Fact.Window.class,
                  count("blocked"),
                  count("useful"),
                  count("shortest"),
                  count("longest"))
              .writtenAs(Fact.Window::inRange)
              .as(Role.CLOSING));

  static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "median",
          MedianProperties.ALL,
          List.of(WINDOW, REQUESTS, REPLIES),
          EVENTS,
          MedianSession::open,
          true);

  private MedianTrace() {}

  /** Writes the header of a simulated run. */
  static void header(LineWriter header, Conditions conditions) {
    header
        .put(FAULTY, Set.of())
        .put(WINDOW, conditions.window())
        .put(REQUESTS, conditions.requests())
        .put(REPLIES, conditions.replies());
  }

  private static Log executed(Line line) {
    List<PartyId> servers = line.get(SERVERS);
    line.require(
        servers.size() == 1 || servers.size() > 1 && line.entry().has("log"),
        "\"servers\" must name someone, and several need the whole \"log\"");
    return line.logs().read(line.entry(), servers.get(0), "log");
  }
}

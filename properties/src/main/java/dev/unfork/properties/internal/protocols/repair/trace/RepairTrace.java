package dev.unfork.properties.internal.protocols.repair.trace;

import static dev.unfork.properties.internal.engine.trace.EventType.event;
import static dev.unfork.properties.internal.engine.trace.Fields.FAULTY;
import static dev.unfork.properties.internal.engine.trace.Fields.PARTY;
import static dev.unfork.properties.internal.engine.trace.Fields.TRANSACTION;
import static dev.unfork.properties.internal.engine.trace.Fields.bound;
import static dev.unfork.properties.internal.engine.trace.Fields.count;
import static dev.unfork.properties.internal.engine.trace.Fields.flag;
import static dev.unfork.properties.internal.engine.trace.Fields.integer;
import static dev.unfork.properties.internal.engine.trace.Fields.log;
import static dev.unfork.properties.internal.engine.trace.Fields.party;
import static dev.unfork.properties.internal.engine.trace.Fields.partySet;
import static dev.unfork.properties.internal.engine.trace.Fields.wholeLog;

import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.repair.monitor.Conditions;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairProperties;
import java.util.List;

/** Branch repair's table of facts. */
public final class RepairTrace {
  static final Field<Long> BATCH = bound("batch", 1).orElse(1L);
  static final Field<Boolean> ALIVE = flag("alive").orElse(true);
  static final Field<Boolean> DETECTION_ONLY = flag("detectionOnly").orElse(false);

  public static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "repair",
          RepairProperties.ALL,
          List.of(mostFaulty(Roster.MAX_PARTIES), BATCH, ALIVE, DETECTION_ONLY),
          List.of(
              event("submitted", Fact.Submitted.class, PARTY, TRANSACTION),
              event("accused", Fact.Accused.class, PARTY, party("culprit")),
              event(
                  "adopted",
                  Fact.Adopted.class,
                  PARTY,
                  log("adopted"),
                  count("eliminations"),
                  partySet("expelled")),
              event("finalized", Fact.Finalized.class, PARTY, log("finalized")),
              event("strongly-finalized", Fact.StronglyFinalized.class, PARTY, log("strong")),
              event("preferred", Fact.Preferred.class, PARTY, log("preferred"), wholeLog("over")),
              event("voted", Fact.Voted.class, PARTY, log("voted"), count("marker")),
              event(
                  "fetched",
                  Fact.Fetched.class,
                  PARTY,
                  log("fetched"),
                  party("peer"),
                  flag("further").orElse(false)),
              event("settled", Fact.Settled.class)),
          RepairSession::new);

  private RepairTrace() {}

  /** Writes the header of a simulated run. */
  public static void header(LineWriter header, Conditions conditions) {
    header
        .put(FAULTY, conditions.faulty())
        .put(mostFaulty(conditions.parties()), conditions.mostFaulty())
        .put(BATCH, conditions.batch())
        .put(ALIVE, conditions.alive())
        .put(DETECTION_ONLY, conditions.detectionOnly());
  }

  static Field<Integer> mostFaulty(int parties) {
    return integer("mostFaulty", 0, parties - 1);
  }
}

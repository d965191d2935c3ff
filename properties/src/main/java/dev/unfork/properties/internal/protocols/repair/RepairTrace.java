package dev.unfork.properties.internal.protocols.repair;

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

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Role;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Branch repair's table of facts. */
final class RepairTrace {
  private static final Field<Long> BATCH = bound("batch", 1).orElse(1L);
  private static final Field<Boolean> ALIVE = flag("alive").orElse(true);
  private static final Field<Boolean> DETECTION_ONLY = flag("detectionOnly").orElse(false);

  private static final List<EventType<? extends Fact>> EVENTS =
      List.of(
          event("submitted", Fact.Submitted.class, PARTY, TRANSACTION).as(Role.INPUT),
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
          event("settled", Fact.Settled.class).as(Role.CONCLUSION));

  static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "repair",
          RepairProperties.ALL,
          List.of(mostFaulty(Roster.MAX_PARTIES), BATCH, ALIVE, DETECTION_ONLY),
          EVENTS,
          RepairTrace::open);

  private RepairTrace() {}

  /** Writes the header of a simulated run. */
  static void header(LineWriter header, Conditions conditions) {
    header
        .put(FAULTY, conditions.faulty())
        .put(mostFaulty(conditions.parties()), conditions.mostFaulty())
        .put(BATCH, conditions.batch())
        .put(ALIVE, conditions.alive())
        .put(DETECTION_ONLY, conditions.detectionOnly());
  }

  private static Field<Integer> mostFaulty(int parties) {
    return integer("mostFaulty", 0, parties - 1);
  }

  private static TraceSession<Fact> open(Line header, Breaches breaches) {
    header.requireNoStakesOrGenesis();
    int parties = header.roster().all().size();
    Conditions conditions =
        new Conditions(
            parties,
            header.get(FAULTY),
            header.get(mostFaulty(parties)),
            header.get(BATCH),
            header.get(ALIVE),
            header.get(DETECTION_ONLY));
    RepairJudge judge = new RepairJudge(conditions, breaches);
    Map<List<PartyId>, Log> retrieving = new HashMap<>();
    return new TraceSession<>(
        judge,
        conditions.faulty(),
        sketch -> new Illustrator(sketch, conditions.correct(), breaches::names),
        (event, line) -> fact(event, line, retrieving));
  }

  /** What a trace must keep beyond the types of its fields. */
  private static Fact fact(
      EventType<? extends Fact> event, Line line, Map<List<PartyId>, Log> retrieving) {
    Fact fact = event.read(line);
    if (fact instanceof Fact.Fetched fetched) {
      // A request that belongs to no retrieval could not be counted against its bound.
      Log before = retrieving.put(List.of(fetched.party(), fetched.peer()), fetched.branch());
      line.require(
          !fetched.further() || before != null && before.isPrefixOf(fetched.branch()),
          "\"further\" must go on with the branch that this replica last asked of that peer");
    }
    return fact;
  }
}

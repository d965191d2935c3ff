package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.engine.trace.EventType.event;
import static dev.unfork.properties.internal.engine.trace.Fields.FAULTY;
import static dev.unfork.properties.internal.engine.trace.Fields.GENESIS;
import static dev.unfork.properties.internal.engine.trace.Fields.PARTY;
import static dev.unfork.properties.internal.engine.trace.Fields.STAKES;
import static dev.unfork.properties.internal.engine.trace.Fields.TRANSACTION;
import static dev.unfork.properties.internal.engine.trace.Fields.count;
import static dev.unfork.properties.internal.engine.trace.Fields.duration;
import static dev.unfork.properties.internal.engine.trace.Fields.durations;
import static dev.unfork.properties.internal.engine.trace.Fields.integer;
import static dev.unfork.properties.internal.engine.trace.Fields.log;
import static dev.unfork.properties.internal.engine.trace.Fields.parties;
import static dev.unfork.properties.internal.engine.trace.Fields.party;
import static dev.unfork.properties.internal.engine.trace.Fields.text;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Role;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The wrapper's table of facts. */
final class WrapperTrace {
  private static final Field<Long> DELTA_STAR = duration("deltaStar", 1);
  private static final Field<String> RHO_C =
      text("rhoC").matching("^[0-9]{1,9}/[0-9]{1,9}$").orElse("1/3");
  private static final Field<Map<PartyId, Long>> OWN_BOUNDS =
      durations("ownBounds", Long.MAX_VALUE);
  private static final Field<List<PartyId>> LEADERS = parties("leaders").orElse(List.of());
  private static final Field<Optional<Long>> ELL = duration("ell", 0).optional();
  private static final Field<Integer> EXECUTION = execution(Integer.MAX_VALUE);
  private static final Field<String> RESOLUTION = text("resolution");

  private static final List<EventType<? extends Fact>> EVENTS =
      List.of(
          event("submitted", Fact.Submitted.class, PARTY, TRANSACTION).as(Role.INPUT),
          event(
              "committed", Fact.Committed.class, PARTY, EXECUTION, count("height"), text("block")),
          event("accused", Fact.Accused.class, PARTY, party("culprit")),
          event("finalized", Fact.Finalized.class, PARTY, log("log")),
          event("strongly-finalized", Fact.StronglyFinalized.class, PARTY, log("strong")),
          event("recovery-began", Fact.RecoveryBegan.class, PARTY, parties("guilty").optional())
              .then(
                  (fact, logs) -> logs.set(fact.party(), "log", logs.get(fact.party(), "genesis"))),
          event("finish-voted", Fact.FinishVoted.class, PARTY, RESOLUTION, parties("removed")),
          event("restarted", Fact.Restarted.class, PARTY, parties("members"), log("log"))
              .then((fact, logs) -> logs.set(fact.party(), "genesis", fact.genesis())),
          event("derived", Fact.Derived.class, PARTY, log("derived")));

  static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "wrapper",
          WrapperProperties.ALL,
          List.of(DELTA_STAR, RHO_C, OWN_BOUNDS, LEADERS, ELL, Fields.LATE_FROM),
          EVENTS,
          WrapperTrace::open);

  private WrapperTrace() {}

  /** Writes the header of a simulated run. */
  static void header(LineWriter header, List<PartyId> faulty, Conditions conditions) {
    header
        .put(FAULTY, new LinkedHashSet<>(faulty))
        .put(STAKES, Parties.stakes(conditions.committee()))
        .put(LEADERS, conditions.leaders())
        .put(GENESIS, conditions.genesis())
        .put(OWN_BOUNDS, conditions.ownBounds())
        .put(RHO_C, conditions.resilience().consistency().toString())
        .put(DELTA_STAR, conditions.deltaStar())
        .put(ELL, conditions.ell());
  }

  /** That of a commit, which by default is the latest. */
  private static Field<Integer> execution(int latest) {
    return integer("execution", 1, latest).orElse(latest);
  }

  private static TraceSession<Fact> open(Line header, Breaches breaches) {
    long deltaStar = header.get(DELTA_STAR);
    Set<PartyId> faulty = header.get(FAULTY);
    List<PartyId> leaders = header.get(LEADERS);
    int parties = header.roster().all().size();
    header.require(faulty.size() < parties, "\"faulty\" must leave at least one party correct");
    header.require(
        !header.has(LEADERS) || leaders.size() == parties, "\"leaders\" must list every party");
    Conditions conditions =
        new Conditions(
            Parties.committee(parties, header.get(STAKES)),
            faulty,
            resilience(header),
            deltaStar,
            header.get(durations(OWN_BOUNDS.name(), deltaStar)),
            leaders,
            header.get(GENESIS),
            header.get(ELL));
    Timing timing = header.timing(deltaStar);
    WrapperJudge judge = new WrapperJudge(conditions, breaches, () -> timing);

    return new TraceSession<>(
        judge,
        conditions.faulty(),
        sketch ->
            new Illustrator(sketch, conditions.correct(), conditions.genesis(), breaches::names),
        (event, line) -> fact(event, line, judge.history()));
  }

  /** What a trace must keep beyond the types of its fields. */
  private static Fact fact(EventType<? extends Fact> event, Line line, History history) {
    int execution = history.executionOf(line.party());
    boolean recovering = history.isRecovering(line.party());
    if (event.is(Fact.Committed.class)) {
      return event.read(line, execution(execution));
    } else if (event.is(Fact.RecoveryBegan.class)) {
      line.requireOfParty(!recovering, "begins a recovery, but has no restarted line for its last");
      line.require(
          execution <= History.MAX_VIOLATIONS,
          "a trace may have at most " + History.MAX_VIOLATIONS + " recoveries");
    }
    Fact fact = event.read(line);
    if (fact instanceof Fact.Restarted restarted) {
      line.requireOfParty(recovering, "restarts, but has no recovery-began line before");
      line.require(!restarted.members().isEmpty(), "\"members\" must name at least one party");
    }
    return fact;
  }

  private static Resilience resilience(Line header) {
    String text = header.get(RHO_C);
    try {
      return Resilience.withConsistency(Fraction.parse(text));
    } catch (IllegalArgumentException mistake) {
      String wanted = "\"rhoC\" needs a fraction between 0 and 1, such as \"1/3\", not ";
      throw header.entry().mistake(wanted + Entry.quoted(text));
    }
  }
}

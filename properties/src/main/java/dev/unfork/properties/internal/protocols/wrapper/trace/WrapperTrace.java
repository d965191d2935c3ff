package dev.unfork.properties.internal.protocols.wrapper.trace;

import static dev.unfork.properties.internal.engine.trace.EventType.event;
import static dev.unfork.properties.internal.engine.trace.Fields.FAULTY;
import static dev.unfork.properties.internal.engine.trace.Fields.GENESIS;
import static dev.unfork.properties.internal.engine.trace.Fields.PARTY;
import static dev.unfork.properties.internal.engine.trace.Fields.STAKES;
import static dev.unfork.properties.internal.engine.trace.Fields.TRANSACTION;
import static dev.unfork.properties.internal.engine.trace.Fields.bound;
import static dev.unfork.properties.internal.engine.trace.Fields.count;
import static dev.unfork.properties.internal.engine.trace.Fields.integer;
import static dev.unfork.properties.internal.engine.trace.Fields.log;
import static dev.unfork.properties.internal.engine.trace.Fields.numbers;
import static dev.unfork.properties.internal.engine.trace.Fields.parties;
import static dev.unfork.properties.internal.engine.trace.Fields.party;
import static dev.unfork.properties.internal.engine.trace.Fields.text;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Conditions;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Fact;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperProperties;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The wrapper's table of facts. */
public final class WrapperTrace {
  static final Field<Long> DELTA_STAR = bound("deltaStar", 1);
  static final Field<String> RHO_C = text("rhoC").matching("^[0-9]{1,9}/[0-9]{1,9}$").orElse("1/3");
  static final Field<Map<PartyId, Long>> OWN_BOUNDS = numbers("ownBounds", Entry.MAX_DURATION);
  static final Field<List<PartyId>> LEADERS = parties("leaders").orElse(List.of());
  static final Field<Optional<Long>> ELL = bound("ell", 0).optional();

  public static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "wrapper",
          WrapperProperties.ALL,
          List.of(DELTA_STAR, RHO_C, OWN_BOUNDS, LEADERS, ELL),
          List.of(
              event("submitted", Fact.Submitted.class, PARTY, TRANSACTION),
              event(
                  "committed",
                  Fact.Committed.class,
                  PARTY,
                  execution(Integer.MAX_VALUE),
                  count("height"),
                  text("block")),
              event("accused", Fact.Accused.class, PARTY, party("culprit")),
              event("finalized", Fact.Finalized.class, PARTY, log("log")),
              event("strongly-finalized", Fact.StronglyFinalized.class, PARTY, log("strong")),
              event("recovery-began", Fact.RecoveryBegan.class, PARTY, parties("guilty").optional())
                  .then(
                      (fact, logs) ->
                          logs.set(fact.party(), "log", logs.get(fact.party(), "genesis"))),
              event(
                  "finish-voted",
                  Fact.FinishVoted.class,
                  PARTY,
                  text("resolution"),
                  parties("removed")),
              event("restarted", Fact.Restarted.class, PARTY, parties("members"), log("log"))
                  .then((fact, logs) -> logs.set(fact.party(), "genesis", fact.genesis())),
              event("derived", Fact.Derived.class, PARTY, log("derived"))),
          WrapperSession::new);

  private WrapperTrace() {}

  /** Writes the header of a simulated run. */
  public static void header(LineWriter header, List<PartyId> faulty, Conditions conditions) {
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
  static Field<Integer> execution(int latest) {
    return integer("execution", 1, latest).orElse(latest);
  }
}

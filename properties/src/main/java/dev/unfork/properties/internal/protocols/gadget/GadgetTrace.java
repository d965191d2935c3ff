package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.engine.trace.EventType.event;
import static dev.unfork.properties.internal.engine.trace.Fields.FAULTY;
import static dev.unfork.properties.internal.engine.trace.Fields.GENESIS;
import static dev.unfork.properties.internal.engine.trace.Fields.PARTY;
import static dev.unfork.properties.internal.engine.trace.Fields.STAKES;
import static dev.unfork.properties.internal.engine.trace.Fields.TRANSACTION;
import static dev.unfork.properties.internal.engine.trace.Fields.choice;
import static dev.unfork.properties.internal.engine.trace.Fields.duration;
import static dev.unfork.properties.internal.engine.trace.Fields.integer;
import static dev.unfork.properties.internal.engine.trace.Fields.log;
import static dev.unfork.properties.internal.engine.trace.Fields.parties;
import static dev.unfork.properties.internal.engine.trace.Fields.party;
import static dev.unfork.properties.internal.engine.trace.Fields.partySet;
import static dev.unfork.properties.internal.engine.trace.Fields.records;
import static dev.unfork.properties.internal.engine.trace.Fields.wholeLog;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Role;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The gadgets' table of facts. */
final class GadgetTrace {
  static final Field<Set<PartyId>> CLIENTS = partySet("clients");
  static final Field<Set<PartyId>> ASLEEP = partySet("asleep").orElse(Set.of());
  static final Field<Long> DELTA = duration("delta", 1);
  static final Field<Boolean> FREEZING = either("gadget", "recovery", "freezing");
  static final Field<Boolean> PARTIALLY_SYNCHRONOUS =
      either("inner", "synchronous", "partially-synchronous");
  static final Field<Optional<Long>> INNER_LATENCY = duration("innerLatency", 0).optional();
  static final Field<List<PartyId>> MEMBERS = parties("members");
  static final Field<Long> ROUNDS = duration("rounds", 0).orElse(0L).unwritten();
  private static final Field<Integer> INSTANCE = instance(Integer.MAX_VALUE);
  private static final Field<Log> LEDGER = log("ledger");

  /** It is written whole, and may be read as a change to the bookmark of whoever delivers it. */
  private static final Field<Log> BOOKMARK =
      log(
          line -> line.logs().read(line.entry(), line.logs().get(line.party(), "ledger")),
          (line, log) -> line.put(wholeLog("log"), log));

  private static final List<EventType<? extends Fact>> EVENTS =
      List.of(
          event("corrupted", Fact.Corrupted.class, PARTY).as(Role.CORRUPTION),
          event("woke", Fact.Woke.class, PARTY).as(Role.OPENING),
          event("slept", Fact.Slept.class, PARTY).as(Role.CLOSING),
          event("recover", Fact.Announced.class, INSTANCE, MEMBERS, STAKES, ROUNDS)
              .as(Role.ANNOUNCEMENT),
          event("submitted", Fact.Submitted.class, PARTY, TRANSACTION).as(Role.INPUT),
          event("witnessed", Fact.Witnessed.class, PARTY, log("witness")),
          event(
              "delivered",
              Fact.Delivered.class,
              PARTY,
              records("bookmarks", Bookmark.class, party("origin"), BOOKMARK)),
          event("restarted", Fact.Restarted.class, PARTY, LEDGER, INSTANCE.optional()),
          event("bookmarked", Fact.Bookmarked.class, PARTY, LEDGER),
          event("confirmed", Fact.Confirmed.class, PARTY, LEDGER));

  static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "gadget",
          GadgetProperties.ALL,
          List.of(
              CLIENTS,
              ASLEEP,
              DELTA,
              FREEZING,
              PARTIALLY_SYNCHRONOUS,
              INNER_LATENCY,
              Fields.LATE_FROM),
          EVENTS,
          GadgetSession::open);

  private GadgetTrace() {}

  /** Writes the header of a simulated run. */
  static void header(
      LineWriter header, List<PartyId> clients, Conditions conditions, long innerLatency) {
    header
        .put(CLIENTS, new LinkedHashSet<>(clients))
        .put(ASLEEP, conditions.sleepers())
        .put(FAULTY, Set.of())
        .put(STAKES, Parties.stakes(conditions.committee()))
        .put(GENESIS, conditions.genesis())
        .put(DELTA, conditions.delta())
        .put(FREEZING, conditions.freezing())
        .put(PARTIALLY_SYNCHRONOUS, conditions.partiallySynchronous())
        .put(INNER_LATENCY, Optional.of(innerLatency));
  }

  static Field<Integer> instance(int latest) {
    return integer("instance", 2, latest);
  }

  private static Field<Boolean> either(String name, String usual, String other) {
    return choice(name, List.of(usual, other))
        .as(other::equals, is -> is ? other : usual)
        .orElse(false);
  }
}

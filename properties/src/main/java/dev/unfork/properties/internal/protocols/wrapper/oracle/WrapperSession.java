package dev.unfork.properties.internal.protocols.wrapper.oracle;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.engine.trace.Increments;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Conditions;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Fact;
import dev.unfork.properties.internal.protocols.wrapper.monitor.History;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Judge;
import dev.unfork.properties.internal.protocols.wrapper.run.Illustrator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the lines of one wrapper trace as facts. */
final class WrapperSession implements TraceFormat.Session {
  private final Roster roster;
  private final Conditions conditions;
  private final Increments logs;
  private final Judge judge;
  private final Monitor<Fact> monitors;

  WrapperSession(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    long deltaStar = header.number("deltaStar", 1, Entry.MAX_DURATION);
    Set<PartyId> faulty = Set.copyOf(roster.parties(header, "faulty"));
    List<PartyId> leaders = roster.optionalParties(header, "leaders");
    if (faulty.size() == roster.all().size()) {
      throw header.mistake("\"faulty\" must leave at least one party correct");
    }
    if (header.has("leaders") && leaders.size() < roster.all().size()) {
      throw header.mistake("\"leaders\" must list every party");
    }
    this.roster = roster;
    this.conditions =
        new Conditions(
            Parties.committee(roster.all().size(), roster.stakes(header)),
            faulty,
            resilience(header),
            deltaStar,
            roster.numbers(header, "ownBounds", deltaStar),
            leaders,
            Increments.genesisOf(header),
            header.optionalNumber("ell", 0, Entry.MAX_DURATION));
    this.logs = new Increments(conditions.genesis());
    Timing timing = Roster.timing(header, deltaStar);
    this.judge = new Judge(conditions, breaches, () -> timing);
    this.monitors =
        Monitor.all(
            List.of(
                judge,
                new Illustrator(
                    sketch,
                    roster.allBut(conditions.faulty()),
                    conditions.genesis(),
                    roster::name)));
  }

  @Override
  public void read(long time, String event, Entry entry) {
    PartyId party = roster.party(entry, "party");
    if (!conditions.faulty().contains(party)) {
      monitors.observe(time, fact(event, party, entry));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    judge.endOfTimeslot(time);
  }

  @Override
  public RunResult conclude() {
    return judge.conclude(Set.of());
  }

  @Override
  public Set<PartyId> faulty() {
    return conditions.faulty();
  }

  private Fact fact(String event, PartyId party, Entry entry) {
    int execution = judge.history().executionOf(party);
    return switch (event) {
      case "submitted" -> new Fact.Submitted(party, new Transaction(entry.text("transaction")));
      case "finalized" -> new Fact.Finalized(party, logs.read(entry, party, WrapperTrace.LOG));
      case "strongly-finalized" ->
          new Fact.StronglyFinalized(party, logs.read(entry, party, WrapperTrace.STRONG));
      case "derived" -> new Fact.Derived(party, logs.read(entry, party, WrapperTrace.DERIVED));
      case "recovery-began" -> recoveryBegan(party, entry);
      case "finish-voted" ->
          new Fact.FinishVoted(party, entry.text("resolution"), roster.parties(entry, "removed"));
      case "restarted" -> restarted(party, entry);
      case "committed" ->
          new Fact.Committed(
              party,
              (int) entry.optionalNumber("execution", 1, execution).orElse(execution),
              entry.number("height", 0, Entry.MAX_TIME),
              entry.text("block"));
      default -> new Fact.Accused(party, roster.party(entry, "culprit"));
    };
  }

  private Fact recoveryBegan(PartyId party, Entry entry) {
    if (judge.history().isRecovering(party)) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + " begins a recovery, but has no restarted line for its last");
    }
    if (judge.history().executionOf(party) > History.MAX_VIOLATIONS) {
      throw entry.mistake("a trace may have at most " + History.MAX_VIOLATIONS + " recoveries");
    }
    logs.set(party, WrapperTrace.LOG, logs.get(party, WrapperTrace.GENESIS));
    return new Fact.RecoveryBegan(
        party,
        entry.has("guilty") ? Optional.of(roster.parties(entry, "guilty")) : Optional.empty());
  }

  private Fact restarted(PartyId party, Entry entry) {
    List<PartyId> members = roster.parties(entry, "members");
    if (!judge.history().isRecovering(party)) {
      throw entry.mistake(
          Entry.quoted(roster.name(party)) + " restarts, but has no recovery-began line before");
    }
    if (members.isEmpty()) {
      throw entry.mistake("\"members\" must name at least one party");
    }
    return new Fact.Restarted(
        party,
        members,
        logs.set(party, WrapperTrace.GENESIS, logs.read(entry, party, WrapperTrace.LOG)));
  }

  private static Resilience resilience(Entry header) {
    String text = header.has("rhoC") ? header.text("rhoC") : "1/3";
    try {
      return Resilience.withConsistency(Fraction.parse(text));
    } catch (IllegalArgumentException mistake) {
      throw header.mistake(
          "\"rhoC\" needs a fraction between 0 and 1, such as \"1/3\", not " + Entry.quoted(text));
    }
  }
}

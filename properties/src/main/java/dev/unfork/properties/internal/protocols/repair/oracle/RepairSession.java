package dev.unfork.properties.internal.protocols.repair.oracle;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.Increments;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.repair.monitor.Conditions;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import dev.unfork.properties.internal.protocols.repair.monitor.Judge;
import dev.unfork.properties.internal.protocols.repair.run.Illustrator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the lines of one trace of branch repair as facts. */
final class RepairSession implements TraceFormat.Session {
  private final Roster roster;
  private final Set<PartyId> faulty;
  private final Increments logs = new Increments(Log.empty());
  private final Map<List<PartyId>, Log> retrieving = new HashMap<>();
  private final Judge judge;
  private final Monitor<Fact> monitors;

  RepairSession(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    int parties = roster.all().size();
    if (roster.stakes(header).values().stream().anyMatch(stake -> stake != 1)
        || Increments.genesisOf(header).length() > 0) {
      throw header.mistake("repair has neither \"stakes\" nor a \"genesis\"");
    }
    this.roster = roster;
    this.faulty = Set.copyOf(roster.parties(header, "faulty"));
    this.judge =
        new Judge(
            new Conditions(
                parties,
                faulty,
                (int) header.number("mostFaulty", 0, parties - 1),
                header.optionalNumber("batch", 1, Entry.MAX_DURATION).orElse(1),
                !header.has("alive") || header.flag("alive"),
                header.flag("detectionOnly")),
            breaches);
    this.monitors =
        Monitor.all(List.of(judge, new Illustrator(sketch, roster.allBut(faulty), roster::name)));
  }

  @Override
  public void read(long time, String event, Entry entry) {
    if ("settled".equals(event)) {
      monitors.observe(time, new Fact.Settled());
      return;
    }
    PartyId party = roster.party(entry, "party");
    if (!faulty.contains(party)) {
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
    return faulty;
  }

  private Fact fact(String event, PartyId party, Entry entry) {
    return switch (event) {
      case "submitted" -> new Fact.Submitted(party, new Transaction(entry.text("transaction")));
      case "accused" -> new Fact.Accused(party, roster.party(entry, "culprit"));
      case "adopted" ->
          new Fact.Adopted(
              party,
              logs.read(entry, party, event),
              Set.copyOf(roster.parties(entry, "expelled")),
              entry.number("eliminations", 0, Entry.MAX_TIME));
      case "voted" ->
          new Fact.Voted(
              party, logs.read(entry, party, event), entry.number("marker", 0, Entry.MAX_TIME));
      case "fetched" -> fetched(party, logs.read(entry, party, event), entry);
      case "preferred" ->
          new Fact.Preferred(
              party,
              logs.read(entry, party, event),
              Log.of(entry.texts("over").toArray(new String[0])));
      default ->
          new Fact.Finalized(
              party, logs.read(entry, party, event), "strongly-finalized".equals(event));
    };
  }

  // A request that belongs to no retrieval could not be counted against its bound.
  private Fact fetched(PartyId party, Log branch, Entry entry) {
    PartyId peer = roster.party(entry, "peer");
    Log before = retrieving.put(List.of(party, peer), branch);
    if (entry.flag("further") && (before == null || !before.isPrefixOf(branch))) {
      throw entry.mistake(
          "\"further\" must go on with the branch that this replica last asked of that peer");
    }
    return new Fact.Fetched(party, peer, branch, entry.flag("further"));
  }
}

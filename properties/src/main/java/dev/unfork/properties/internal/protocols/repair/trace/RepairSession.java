package dev.unfork.properties.internal.protocols.repair.trace;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import dev.unfork.properties.internal.protocols.repair.monitor.Conditions;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairJudge;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a trace of branch repair must keep beyond the types of its fields. */
final class RepairSession implements TraceSession<Fact> {
  private final Roster roster;
  private final Conditions conditions;
  private final RepairJudge judge;
  private final Map<List<PartyId>, Log> retrieving = new HashMap<>();

  RepairSession(Line header, Breaches breaches) {
    header.requireNoStakesOrGenesis();
    this.roster = header.roster();
    this.conditions =
        new Conditions(
            roster.all().size(),
            header.get(Fields.FAULTY),
            header.get(RepairTrace.mostFaulty(roster.all().size())),
            header.get(RepairTrace.BATCH),
            header.get(RepairTrace.ALIVE),
            header.get(RepairTrace.DETECTION_ONLY));
    this.judge = new RepairJudge(conditions, breaches);
  }

  @Override
  public Judge<Fact> judge() {
    return judge;
  }

  @Override
  public Set<PartyId> faulty() {
    return conditions.faulty();
  }

  @Override
  public Monitor<Fact> picture(Sketch sketch) {
    return new Illustrator(sketch, conditions.correct(), roster::name);
  }

  @Override
  public Fact fact(EventType<? extends Fact> event, Line line) {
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

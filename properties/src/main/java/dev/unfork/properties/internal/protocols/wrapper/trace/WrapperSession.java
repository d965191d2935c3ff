package dev.unfork.properties.internal.protocols.wrapper.trace;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Conditions;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Fact;
import dev.unfork.properties.internal.protocols.wrapper.monitor.History;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperJudge;
import java.util.List;
import java.util.Set;

/** What a wrapper trace must keep beyond the types of its fields. */
final class WrapperSession implements TraceSession<Fact> {
  private final Roster roster;
  private final Conditions conditions;
  private final WrapperJudge judge;

  WrapperSession(Line header, Breaches breaches) {
    long deltaStar = header.get(WrapperTrace.DELTA_STAR);
    Set<PartyId> faulty = header.get(Fields.FAULTY);
    List<PartyId> leaders = header.get(WrapperTrace.LEADERS);
    int parties = header.roster().all().size();
    header.require(faulty.size() < parties, "\"faulty\" must leave at least one party correct");
    header.require(
        !header.has(WrapperTrace.LEADERS) || leaders.size() == parties,
        "\"leaders\" must list every party");
    this.roster = header.roster();
    this.conditions =
        new Conditions(
            Parties.committee(parties, header.get(Fields.STAKES)),
            faulty,
            resilience(header),
            deltaStar,
            header.get(Fields.numbers(WrapperTrace.OWN_BOUNDS.name(), deltaStar)),
            leaders,
            header.get(Fields.GENESIS),
            header.get(WrapperTrace.ELL));
    Timing timing = header.timing(deltaStar);
    this.judge = new WrapperJudge(conditions, breaches, () -> timing);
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
    return new Illustrator(sketch, conditions.correct(), conditions.genesis(), roster::name);
  }

  @Override
  public Fact fact(EventType<? extends Fact> event, Line line) {
    int execution = judge.history().executionOf(line.party());
    boolean recovering = judge.history().isRecovering(line.party());
    if (event.is(Fact.Committed.class)) {
      return event.read(line, WrapperTrace.execution(execution));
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
    String text = header.get(WrapperTrace.RHO_C);
    try {
      return Resilience.withConsistency(Fraction.parse(text));
    } catch (IllegalArgumentException mistake) {
      throw header
          .entry()
          .mistake(
              "\"rhoC\" needs a fraction between 0 and 1, such as \"1/3\", not "
                  + Entry.quoted(text));
    }
  }
}

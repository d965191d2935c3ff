package dev.unfork.properties.internal.protocols.epoch.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import dev.unfork.properties.internal.protocols.epoch.monitor.Conditions;
import dev.unfork.properties.internal.protocols.epoch.monitor.EpochJudge;
import dev.unfork.properties.internal.protocols.epoch.monitor.Fact;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import java.util.Set;

/** What a trace of the atomic broadcast must keep beyond the types of its fields. */
final class EpochSession implements TraceSession<Fact> {
  private final Conditions conditions;
  private final EpochJudge judge;

  EpochSession(Line header, Breaches breaches) {
    header.requireNoStakesOrGenesis();
    int parties = header.roster().all().size();
    boolean timely = header.get(EpochTrace.TIMELY);
    this.conditions =
        new Conditions(
            parties,
            header.get(EpochTrace.faults(parties)),
            header.get(EpochTrace.WINDOW),
            header.get(EpochTrace.BUFFER),
            header.get(EpochTrace.THRESHOLD),
            header.get(Fields.FAULTY));
    this.judge = new EpochJudge(conditions, breaches, () -> timely);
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
    return new Illustrator(sketch, conditions.correct());
  }

  @Override
  public Fact fact(EventType<? extends Fact> event, Line line) {
    if (event.is(Fact.Watermarked.class)) {
      line.requireOfParty(
          judge.isPessimistic(line.party()),
          "needs a pessimistic line in this epoch before its watermark");
    } else if (event.is(Fact.Entered.class)) {
      int next = judge.epochOf(line.party()) + 1;
      line.requireOfParty(
          line.get(EpochTrace.EPOCH) == next,
          "can only enter epoch " + next + "; all start in epoch 0, with no line");
    } else if (event.is(Fact.Sent.class)) {
      Kind kind = line.get(EpochTrace.TYPE);
      int epoch = line.get(EpochTrace.EPOCH);
      line.requireOfParty(
          epoch <= judge.epochOf(line.party()),
          "needs an entered line before it sends in epoch " + epoch);
      return (kind == Kind.TWO ? EpochTrace.BOUND : event).read(line);
    }
    return event.read(line);
  }
}

package dev.unfork.properties.internal.protocols.ledger;

import static dev.unfork.properties.internal.engine.trace.EventType.event;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.PartialSynchrony;
import dev.unfork.properties.internal.engine.cluster.ThirdsJudge;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.Illustration;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.Role;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.List;
import java.util.Set;

/** A ledger's table of facts. */
final class LedgerTrace {

  static final TraceFormat<Fact> FORMAT =
      new TraceFormat<>(
          "ledger",
          LedgerProperties.ALL,
          List.of(PartialSynchrony.DEADLINE),
          List.of(
              event("submitted", Fact.Submitted.class, Fields.PARTY, Fields.TRANSACTION)
                  .as(Role.INPUT),
              event("finalized", Fact.Finalized.class, Fields.PARTY, Fields.log("log"))),
          LedgerTrace::open);

  private LedgerTrace() {}

  private static TraceSession<Fact> open(Line header, Breaches breaches) {
    Set<PartyId> faulty = header.get(Fields.FAULTY);
    List<PartyId> correct = Parties.allBut(header.roster().all().size(), faulty);
    Log genesis = header.get(Fields.GENESIS);
    LogMonitor logs = new LogMonitor(correct, genesis, breaches);
    LivenessMonitor liveness =
        new LivenessMonitor(
            correct,
            logs,
            () -> ThirdsJudge.isBelowAThird(header, breaches.outages().withDown(faulty)),
            header.get(Fields.GST),
            header.get(PartialSynchrony.DEADLINE),
            breaches);
    return new TraceSession<>(
        new ThirdsJudge<Fact>(header, LedgerProperties.ALL, List.of(logs, liveness), breaches),
        faulty,
        sketch -> picture(sketch, correct, genesis),
        (event, line) -> event.read(line));
  }

  private static Monitor<Fact> picture(Sketch sketch, List<PartyId> correct, Log genesis) {
    for (PartyId party : correct) {
      sketch.phase(0, party, "running", Sketch.Shade.NONE);
      sketch.log(0, party, Sketch.LEDGER, genesis);
    }
    return new Illustration<>(sketch) {
      @Override
      protected void draw(Sketch into, long time, Fact fact) {
        if (fact instanceof Fact.Finalized finalized) {
          into.log(time, finalized.party(), Sketch.LEDGER, finalized.log());
        }
      }
    };
  }
}

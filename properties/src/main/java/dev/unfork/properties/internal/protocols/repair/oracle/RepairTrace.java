package dev.unfork.properties.internal.protocols.repair.oracle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.Increments;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceWriter;
import dev.unfork.properties.internal.protocols.repair.monitor.Conditions;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import dev.unfork.properties.internal.protocols.repair.plan.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.run.RepairRun;
import java.util.List;
import java.util.Optional;

/** The traces of branch repair. This writes them, and {@link RepairSession} reads them. */
public final class RepairTrace implements TraceFormat<RepairPlan> {
  @Override
  public Session open(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    return new RepairSession(header, roster, breaches, sketch);
  }

  @Override
  public List<String> headerFields() {
    return List.of("mostFaulty", "batch", "alive", "detectionOnly");
  }

  @Override
  public List<String> events() {
    return List.of(
        "submitted",
        "accused",
        "adopted",
        "finalized",
        "strongly-finalized",
        "preferred",
        "voted",
        "fetched",
        "settled");
  }

  @Override
  public void write(RepairPlan plan, Optional<Variant> variant, TraceWriter writer) {
    Increments logs = new Increments(Log.empty());
    RepairRun run =
        RepairRun.of(
            plan,
            variant,
            writer.<Fact>recording((time, fact) -> line(time, fact, logs)),
            List.of(),
            (time, text) -> {});
    Conditions conditions = Conditions.of(plan.setup());
    ObjectNode header = TraceWriter.header("repair", conditions.parties());
    header.set("faulty", TraceWriter.names(plan.setup().faulty()));
    header
        .put("mostFaulty", conditions.mostFaulty())
        .put("batch", conditions.batch())
        .put("alive", conditions.alive())
        .put("detectionOnly", conditions.detectionOnly());
    writer.finish(header, run.timing(), run.idle());
  }

  private static ObjectNode line(long time, Fact fact, Increments logs) {
    if (fact instanceof Fact.Submitted submitted) {
      return TraceWriter.line(time, "submitted", submitted.party())
          .put("transaction", submitted.transaction().payload());
    } else if (fact instanceof Fact.Accused accused) {
      return TraceWriter.line(time, "accused", accused.party())
          .put("culprit", accused.culprit().toString());
    } else if (fact instanceof Fact.Finalized finalized) {
      return withLog(
          time,
          finalized.strongly() ? "strongly-finalized" : "finalized",
          finalized.party(),
          finalized.log(),
          logs);
    } else if (fact instanceof Fact.Adopted tip) {
      return withLog(time, "adopted", tip.party(), tip.branch(), logs)
          .put("eliminations", tip.eliminations())
          .set("expelled", TraceWriter.names(tip.expelled()));
    } else if (fact instanceof Fact.Voted voted) {
      return withLog(time, "voted", voted.party(), voted.branch(), logs)
          .put("marker", voted.marker());
    } else if (fact instanceof Fact.Fetched fetched) {
      return withLog(time, "fetched", fetched.party(), fetched.branch(), logs)
          .put("peer", fetched.peer().toString())
          .put("further", fetched.further());
    }
    return fact instanceof Fact.Preferred preferred
        ? withLog(time, "preferred", preferred.party(), preferred.winner(), logs)
            .set("over", Wire.of(preferred.loser()))
        : TraceWriter.line(time, "settled");
  }

  private static ObjectNode withLog(
      long time, String event, PartyId party, Log log, Increments logs) {
    return logs.write(TraceWriter.line(time, event, party), party, event, log);
  }
}

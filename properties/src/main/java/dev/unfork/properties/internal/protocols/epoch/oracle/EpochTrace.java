package dev.unfork.properties.internal.protocols.epoch.oracle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceWriter;
import dev.unfork.properties.internal.protocols.epoch.monitor.Fact;
import dev.unfork.properties.internal.protocols.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import dev.unfork.properties.internal.protocols.epoch.run.EpochRun;
import java.util.List;
import java.util.Optional;

/** The atomic broadcast's traces. This writes them, and {@link EpochSession} reads them. */
public final class EpochTrace implements TraceFormat<EpochPlan> {
  @Override
  public Session open(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    return new EpochSession(header, roster, breaches, sketch);
  }

  @Override
  public List<String> headerFields() {
    return List.of("faults", "window", "buffer", "threshold", "timely");
  }

  // With submissions after deliveries, a tie between files never counts against Fairness.
  @Override
  public List<String> events() {
    return List.of(
        "acknowledged",
        "sent",
        "pessimistic",
        "watermark",
        "entered",
        "delivered",
        "submitted",
        "settled");
  }

  @Override
  public void write(EpochPlan plan, Optional<Variant> variant, TraceWriter writer) {
    Parameters constants = plan.setup().parameters();
    EpochRun run = EpochRun.of(plan, variant, List.of(), writer.<Fact>recording(EpochTrace::line));
    ObjectNode header = TraceWriter.header("epoch", constants.parties());
    header.set("faulty", TraceWriter.names(plan.setup().faulty()));
    header
        .put("faults", constants.faults())
        .put("window", constants.window())
        .put("buffer", constants.buffer())
        .put("threshold", constants.threshold())
        .put("timely", run.timely());
    writer.finish(header, run.timing(), run.idle());
  }

  private static ObjectNode line(long time, Fact fact) {
    if (fact instanceof Fact.Sent sent) {
      return TraceWriter.line(time, "sent", sent.party())
          .put("type", sent.kind().toString())
          .put("epoch", sent.epoch());
    } else if (fact instanceof Fact.Bound bound) {
      return line(time, new Fact.Sent(bound.party(), bound.epoch(), Kind.TWO))
          .put("slot", bound.slot())
          .put("transaction", bound.request().payload());
    } else if (fact instanceof Fact.Submitted submitted) {
      return TraceWriter.line(time, "submitted", submitted.party())
          .put("transaction", submitted.request().payload());
    } else if (fact instanceof Fact.Delivered delivered) {
      return TraceWriter.line(time, "delivered", delivered.party())
          .put("transaction", delivered.request().payload());
    } else if (fact instanceof Fact.Acknowledged acknowledged) {
      return TraceWriter.line(time, "acknowledged", acknowledged.party());
    } else if (fact instanceof Fact.WentPessimistic switched) {
      return TraceWriter.line(time, "pessimistic", switched.party());
    } else if (fact instanceof Fact.Watermarked marked) {
      return TraceWriter.line(time, "watermark", marked.party()).put("slot", marked.watermark());
    }
    return fact instanceof Fact.Entered entered
        ? TraceWriter.line(time, "entered", entered.party()).put("epoch", entered.epoch())
        : TraceWriter.line(time, "settled");
  }
}

package dev.unfork.properties.internal.protocols.median.oracle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceWriter;
import dev.unfork.properties.internal.protocols.median.monitor.Conditions;
import dev.unfork.properties.internal.protocols.median.monitor.Fact;
import dev.unfork.properties.internal.protocols.median.plan.MedianPlan;
import dev.unfork.properties.internal.protocols.median.run.MedianRun;
import dev.unfork.properties.internal.protocols.median.sim.ServerObserver;
import java.util.List;
import java.util.Optional;

/** The traces of the median rule. This writes them, and {@link MedianSession} reads them. */
public final class MedianTrace implements TraceFormat<MedianPlan> {
  @Override
  public Session open(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    return new MedianSession(header, roster, breaches, sketch);
  }

  @Override
  public List<String> headerFields() {
    return List.of("window", "requests", "replies");
  }

  @Override
  public List<String> events() {
    return List.of("submitted", "executed", "shown", "stored", "window");
  }

  @Override
  public void write(MedianPlan plan, Optional<Variant> variant, TraceWriter writer) {
    Conditions conditions = Conditions.of(plan.setup());
    if (conditions.servers() > Roster.MAX_PARTIES) {
      throw new BadInput(
          "a trace has at most "
              + Roster.MAX_PARTIES
              + " parties, and this run has "
              + conditions.servers()
              + " servers; leave out --trace");
    }
    MedianRun run =
        MedianRun.of(
            plan, variant, writer.<Fact>recording(MedianTrace::line), new ServerObserver() {});
    ObjectNode header = TraceWriter.header("median", conditions.servers());
    header.set("faulty", TraceWriter.names(List.of()));
    writer.finish(
        header
            .put("window", conditions.window())
            .put("requests", conditions.requests())
            .put("replies", conditions.replies()),
        new Timing(0, 0),
        run.idle());
  }

  private static ObjectNode line(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submitted) {
      return TraceWriter.line(time, "submitted")
          .put("transaction", submitted.command().payload())
          .put("byzantine", !submitted.correct());
    } else if (fact instanceof Fact.Executed executed) {
      return TraceWriter.line(time, "executed")
          .<ObjectNode>set("log", Wire.of(executed.log()))
          .set("servers", TraceWriter.names(executed.servers()));
    } else if (fact instanceof Fact.Shown shown) {
      ObjectNode line =
          TraceWriter.line(time, "shown")
              .put("transaction", shown.command().payload())
              .put("byItsClient", shown.byItsClient())
              .put("accepted", shown.accepted());
      // The judge needs only to see that a forger's position is none of the log's.
      shown
          .position()
          .ifPresent(
              at -> line.put("position", at < 0 ? Entry.MAX_TIME : Math.min(at, Entry.MAX_TIME)));
      return line;
    } else if (fact instanceof Fact.Stored stored) {
      return TraceWriter.line(time, "stored")
          .put("commands", stored.commands())
          .put("roots", stored.roots())
          .put("perClient", stored.perClient());
    }
    Fact.Window window = (Fact.Window) fact;
    return TraceWriter.line(time, "window")
        .put("blocked", window.blocked())
        .put("useful", window.useful())
        .put("shortest", Math.min(window.shortest(), window.longest()))
        .put("longest", window.longest());
  }
}

package dev.unfork.properties.internal.protocols.gadget.oracle;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.Increments;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceWriter;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import dev.unfork.properties.internal.protocols.gadget.monitor.Fact;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import dev.unfork.properties.internal.protocols.gadget.run.GadgetRun;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The gadgets' traces. This writes them, and {@link GadgetSession} reads them. */
public final class GadgetTrace implements TraceFormat<GadgetPlan> {
  /** The kinds of log that a party has. */
  static final String LEDGER = "ledger";

  static final String WITNESS = "witness";

  @Override
  public Session open(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    return new GadgetSession(header, roster, breaches, sketch);
  }

  @Override
  public List<String> headerFields() {
    return List.of("clients", "asleep", "delta", "gadget", "inner", "innerLatency");
  }

  @Override
  public List<String> events() {
    return List.of(
        "corrupted",
        "woke",
        "slept",
        "recover",
        "submitted",
        "witnessed",
        "delivered",
        "restarted",
        "bookmarked",
        "confirmed");
  }

  @Override
  public void write(GadgetPlan plan, Optional<Variant> variant, TraceWriter writer) {
    Setup setup = plan.setup();
    Lines lines = new Lines(setup);
    GadgetRun run = GadgetRun.of(plan, variant, List.of(), writer.<Fact>recording(lines::of));
    ObjectNode header = TraceWriter.header("gadget", setup.parties());
    header.set("clients", TraceWriter.names(setup.clients()));
    header.set("asleep", TraceWriter.names(plan.sleepers()));
    header.putArray("faulty");
    header.set("stakes", TraceWriter.stakes(setup.committee()));
    header.set("genesis", Wire.of(setup.genesisLog()));
    header
        .put("delta", setup.delta())
        .put("gadget", setup.gadget().name().toLowerCase(Locale.ROOT))
        .put(
            "inner",
            setup.inner() == Setup.Inner.TENDERMINT ? "partially-synchronous" : "synchronous")
        .put("innerLatency", Cluster.of(setup, variant).innerLatency(lines.corrupted));
    writer.finish(header, run.timing(), run.idle());
  }

  /** The lines of one run. */
  private static final class Lines {
    private final Setup setup;
    private final Increments logs;
    private int instance = 1;
    private int corrupted;

    Lines(Setup setup) {
      this.setup = setup;
      this.logs = new Increments(setup.genesisLog());
    }

    ObjectNode of(long time, Fact fact) {
      if (fact instanceof Fact.Took took) {
        String event =
            took.isGenesis()
                ? "restarted"
                : setup.clients().contains(took.party()) ? "confirmed" : "bookmarked";
        return logs.write(
            TraceWriter.line(time, event, took.party()), took.party(), LEDGER, took.ledger());
      } else if (fact instanceof Fact.Witnessed witness) {
        return logs.write(
            TraceWriter.line(time, "witnessed", witness.party()),
            witness.party(),
            WITNESS,
            witness.ledger());
      } else if (fact instanceof Fact.Submitted submit) {
        return TraceWriter.line(time, "submitted", submit.party())
            .put("transaction", submit.transaction().payload());
      } else if (fact instanceof Fact.Delivered delivery) {
        ObjectNode line = TraceWriter.line(time, "delivered", delivery.party());
        ArrayNode bookmarks = line.putArray("bookmarks");
        delivery
            .bookmarks()
            .forEach(
                b ->
                    bookmarks
                        .addObject()
                        .put("origin", b.validator().toString())
                        .set("log", Wire.of(b.ledger())));
        return line;
      } else if (fact instanceof Fact.Announced announced) {
        ObjectNode line =
            TraceWriter.line(time, "recover")
                .put("instance", ++instance)
                .set("members", TraceWriter.names(announced.committee().members()));
        return line.set("stakes", TraceWriter.stakes(announced.committee()));
      } else if (fact instanceof Fact.Corrupted taken) {
        corrupted += setup.clients().contains(taken.party()) ? 0 : 1;
        return TraceWriter.line(time, "corrupted", taken.party());
      }
      return fact instanceof Fact.Woke woke
          ? TraceWriter.line(time, "woke", woke.party())
          : TraceWriter.line(time, "slept", ((Fact.Slept) fact).party());
    }
  }
}

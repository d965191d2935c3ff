package dev.unfork.properties.internal.protocols.wrapper.oracle;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
import dev.unfork.properties.internal.protocols.wrapper.monitor.Conditions;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Fact;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.run.WrapperRun;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The wrapper's traces. This writes them, and {@link WrapperSession} reads them. */
public final class WrapperTrace implements TraceFormat<WrapperPlan> {
  /** The kinds of log that a process has. */
  static final String LOG = "log";

  static final String STRONG = "strong";
  static final String DERIVED = "derived";
  static final String GENESIS = "genesis";

  @Override
  public Session open(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    return new WrapperSession(header, roster, breaches, sketch);
  }

  @Override
  public List<String> headerFields() {
    return List.of("deltaStar", "rhoC", "ownBounds", "leaders", "ell");
  }

  @Override
  public List<String> events() {
    return List.of(
        "submitted",
        "committed",
        "accused",
        "finalized",
        "strongly-finalized",
        "recovery-began",
        "finish-voted",
        "restarted",
        "derived");
  }

  @Override
  public void write(WrapperPlan plan, Optional<Variant> variant, TraceWriter writer) {
    Increments logs = new Increments(plan.setup().genesisLog());
    WrapperRun run =
        WrapperRun.of(
            plan,
            variant,
            List.of(),
            writer.<Fact>recording((time, fact) -> line(time, fact, logs)));
    Conditions conditions = run.conditions();
    ObjectNode header = TraceWriter.header("wrapper", plan.setup().parties());
    header.set("faulty", TraceWriter.names(plan.setup().faulty()));
    header.set("stakes", TraceWriter.stakes(conditions.committee()));
    header.set("leaders", TraceWriter.names(conditions.leaders()));
    header.set("genesis", Wire.of(conditions.genesis()));
    ObjectNode bounds = header.putObject("ownBounds");
    conditions.ownBounds().forEach((party, bound) -> bounds.put(party.toString(), bound));
    header
        .put("rhoC", conditions.resilience().consistency().toString())
        .put("deltaStar", conditions.deltaStar())
        .put("ell", conditions.ell().orElseThrow());
    writer.finish(header, run.timing(), run.idle());
  }

  private static ObjectNode line(long time, Fact fact, Increments logs) {
    PartyId party = fact.party();
    Function<String, ObjectNode> line = event -> TraceWriter.line(time, event, party);
    if (fact instanceof Fact.Submitted submitted) {
      return line.apply("submitted").put("transaction", submitted.transaction().payload());
    } else if (fact instanceof Fact.Finalized finalized) {
      return logs.write(line.apply("finalized"), party, LOG, finalized.log());
    } else if (fact instanceof Fact.StronglyFinalized strong) {
      return logs.write(line.apply("strongly-finalized"), party, STRONG, strong.log());
    } else if (fact instanceof Fact.Derived derived) {
      return logs.write(line.apply("derived"), party, DERIVED, derived.log());
    } else if (fact instanceof Fact.RecoveryBegan began) {
      logs.set(party, LOG, logs.get(party, GENESIS));
      return line.apply("recovery-began")
          .set("guilty", TraceWriter.names(began.guilty().orElseThrow()));
    } else if (fact instanceof Fact.FinishVoted vote) {
      return line.apply("finish-voted")
          .put("resolution", vote.resolution())
          .set("removed", TraceWriter.names(vote.removed()));
    } else if (fact instanceof Fact.Restarted restarted) {
      return logs.write(
          line.apply("restarted").set("members", TraceWriter.names(restarted.members())),
          party,
          LOG,
          logs.set(party, GENESIS, restarted.genesis()));
    } else if (fact instanceof Fact.Committed commit) {
      return line.apply("committed")
          .put("execution", commit.execution())
          .put("height", commit.height())
          .put("block", commit.block());
    }
    return line.apply("accused").put("culprit", ((Fact.Accused) fact).culprit().toString());
  }
}

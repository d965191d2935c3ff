package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.repair.ClosedBoxNarrator;
import dev.unfork.models.internal.repair.OpenBoxNarrator;
import dev.unfork.models.internal.repair.RepairNarrator;
import dev.unfork.models.internal.repair.RetrievalNarrator;
import dev.unfork.models.internal.repair.StrongCommitNarrator;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.MessageRecorder;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.repair.conformance.RepairConformance;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairProperties;
import dev.unfork.properties.internal.protocols.repair.oracle.RepairLockstep;
import dev.unfork.properties.internal.protocols.repair.oracle.RepairTrace;
import dev.unfork.properties.internal.protocols.repair.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.repair.plan.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.run.CoverageGoals;
import dev.unfork.properties.internal.protocols.repair.run.Illustrator;
import dev.unfork.properties.internal.protocols.repair.run.RepairRun;
import dev.unfork.properties.internal.protocols.repair.run.RepairStory;
import dev.unfork.properties.internal.protocols.repair.variants.RepairVariants;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Branch repair and fault detection, as the commands see them. */
public final class RepairProtocol implements Protocol<RepairPlan> {
  @Override
  public String id() {
    return "repair";
  }

  @Override
  public String paper() {
    return "Gong, Camilo, Nayak, Lewis-Pye and Kate, \"Recover from Excessive Faults in Partially-Synchronous BFT SMR\"";
  }

  @Override
  public List<Property> properties() {
    return RepairProperties.ALL;
  }

  @Override
  public List<Variant> variants() {
    return RepairVariants.ALL;
  }

  @Override
  public List<Specification> specifications() {
    return List.of(
        Specification.load("repair", new RepairNarrator()),
        Specification.load("strongcommit", new StrongCommitNarrator()),
        Specification.load("retrieval", new RetrievalNarrator()),
        Specification.load("openbox", new OpenBoxNarrator()),
        Specification.load("closedbox", new ClosedBoxNarrator()));
  }

  @Override
  public List<Conformance> conformances(Optional<Variant> variant) {
    return List.of(new RepairConformance(specifications().get(0), variant));
  }

  @Override
  public Lockstep<RepairPlan> lockstep() {
    return new RepairLockstep();
  }

  @Override
  public TraceFormat<RepairPlan> traceFormat() {
    return new RepairTrace();
  }

  @Override
  public List<String> scenarios() {
    return List.of(
        "fork-and-repair",
        "nineteen",
        "two-eliminations",
        "rewritten-history",
        "crash-after-fork",
        "late-new-view",
        "stale-quorum");
  }

  @Override
  public Class<RepairPlan> planType() {
    return RepairPlan.class;
  }

  @Override
  public RepairPlan generate(long seed, ParameterOverrides overrides) {
    return PlanGenerator.generate(seed, overrides);
  }

  @Override
  public Map<String, Double> requiredReach() {
    return CoverageGoals.required();
  }

  @Override
  public RunResult run(RepairPlan plan, Optional<Variant> variant) {
    return RepairRun.of(plan, variant, List.of()).result();
  }

  @Override
  public Story tell(RepairPlan plan, Optional<Variant> variant) {
    RepairStory teller = new RepairStory(plan.setup());
    RepairRun run = RepairRun.of(plan, variant, teller, List.of(teller.joins()), teller::remark);
    return new Story(teller.setting(), teller.lines(), teller.summary(), run.result());
  }

  @Override
  public void sketch(RepairPlan plan, Optional<Variant> variant, Sketch sketch) {
    sketch.lanes(plan.setup().parties());
    plan.setup().faulty().forEach(party -> sketch.corrupt(0, party));
    RepairRun.of(
        plan,
        variant,
        new Illustrator(sketch, plan.setup().correct(), PartyId::toString),
        List.of(new MessageRecorder<>(sketch)),
        (time, text) -> {});
  }
}

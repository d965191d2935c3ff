package dev.unfork.properties.internal.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.repair.ClosedBoxNarrator;
import dev.unfork.models.internal.repair.OpenBoxNarrator;
import dev.unfork.models.internal.repair.RepairNarrator;
import dev.unfork.models.internal.repair.RetrievalNarrator;
import dev.unfork.models.internal.repair.StrongCommitNarrator;
import dev.unfork.properties.internal.catalog.Conformance;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Story;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.lockstep.Lockstep;
import dev.unfork.properties.internal.repair.conformance.RepairConformance;
import dev.unfork.properties.internal.repair.oracle.Illustrator;
import dev.unfork.properties.internal.repair.oracle.RepairLockstep;
import dev.unfork.properties.internal.repair.oracle.RepairTrace;
import dev.unfork.properties.internal.repair.plan.PlanGenerator;
import dev.unfork.properties.internal.repair.plan.RepairPlan;
import dev.unfork.properties.internal.repair.variants.RepairVariants;
import dev.unfork.properties.internal.report.Sketch;
import dev.unfork.properties.internal.report.Wiretap;
import dev.unfork.properties.internal.trace.TraceFormat;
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
  public RepairPlan generate(long seed, Wishes wishes) {
    return PlanGenerator.generate(seed, wishes);
  }

  @Override
  public Map<String, Double> requiredReach() {
    return Milestones.required();
  }

  @Override
  public RunResult run(RepairPlan plan, Optional<Variant> variant) {
    return RepairRun.of(plan, variant, List.of()).result();
  }

  @Override
  public Story tell(RepairPlan plan, Optional<Variant> variant) {
    Storyteller teller = new Storyteller(plan.setup());
    RepairRun run = RepairRun.of(plan, variant, teller, List.of(teller.joins()), teller::remark);
    return new Story(teller.setting(), teller.lines(), teller.summary(), run.result());
  }

  @Override
  public void sketch(RepairPlan plan, Optional<Variant> variant, Sketch sketch) {
    sketch.cast(plan.setup().parties());
    plan.setup().faulty().forEach(party -> sketch.corrupt(0, party));
    RepairRun.of(
        plan,
        variant,
        new Illustrator(sketch, plan.setup().correct(), PartyId::toString),
        List.of(new Wiretap<>(sketch)),
        (time, text) -> {});
  }
}

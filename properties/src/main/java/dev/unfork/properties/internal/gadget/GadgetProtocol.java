package dev.unfork.properties.internal.gadget;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.dolevstrong.DolevStrongNarrator;
import dev.unfork.models.internal.gadget.GadgetNarrator;
import dev.unfork.models.internal.synchotstuff.SyncHotStuffNarrator;
import dev.unfork.properties.internal.catalog.Conformance;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Story;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.gadget.conformance.BroadcastConformance;
import dev.unfork.properties.internal.gadget.conformance.GadgetConformance;
import dev.unfork.properties.internal.gadget.monitor.Conditions;
import dev.unfork.properties.internal.gadget.oracle.GadgetLockstep;
import dev.unfork.properties.internal.gadget.oracle.GadgetTrace;
import dev.unfork.properties.internal.gadget.oracle.Illustrator;
import dev.unfork.properties.internal.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.gadget.plan.PlanGenerator;
import dev.unfork.properties.internal.gadget.variants.GadgetVariants;
import dev.unfork.properties.internal.lockstep.Lockstep;
import dev.unfork.properties.internal.report.Sketch;
import dev.unfork.properties.internal.report.Wiretap;
import dev.unfork.properties.internal.trace.TraceFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The freezing and recovery gadgets, as the commands see them. */
public final class GadgetProtocol implements Protocol<GadgetPlan> {
  @Override
  public String id() {
    return "gadget";
  }

  @Override
  public String paper() {
    return "Sridhar, Zindros and Tse, \"Better Safe than Sorry: Recovering after Adversarial Majority\"";
  }

  @Override
  public List<Property> properties() {
    return GadgetProperties.ALL;
  }

  @Override
  public List<Variant> variants() {
    return GadgetVariants.ALL;
  }

  @Override
  public List<Specification> specifications() {
    return List.of(
        Specification.load("gadget", new GadgetNarrator()),
        Specification.load("dolevstrong", new DolevStrongNarrator()),
        Specification.load("synchotstuff", new SyncHotStuffNarrator()));
  }

  @Override
  public List<Conformance> conformances(Optional<Variant> variant) {
    List<Specification> specs = specifications();
    return List.of(
        new GadgetConformance(specs.get(0), variant),
        new BroadcastConformance(specs.get(1), variant));
  }

  @Override
  public Lockstep<GadgetPlan> lockstep() {
    return new GadgetLockstep();
  }

  @Override
  public TraceFormat<GadgetPlan> traceFormat() {
    return new GadgetTrace();
  }

  @Override
  public List<String> scenarios() {
    return List.of(
        "ninety-nine-percent",
        "figure-6",
        "two-recoveries",
        "tendermint-fork",
        "before-gst",
        "late-message",
        "false-healing");
  }

  @Override
  public Class<GadgetPlan> planType() {
    return GadgetPlan.class;
  }

  @Override
  public GadgetPlan generate(long seed, Wishes wishes) {
    return PlanGenerator.generate(seed, wishes);
  }

  @Override
  public Map<String, Double> requiredReach() {
    return Milestones.required();
  }

  @Override
  public RunResult run(GadgetPlan plan, Optional<Variant> variant) {
    return GadgetRun.of(plan, variant, List.of()).result();
  }

  @Override
  public Story tell(GadgetPlan plan, Optional<Variant> variant) {
    Storyteller teller = new Storyteller(plan.setup());
    GadgetRun run = GadgetRun.of(plan, variant, List.of(teller));
    return new Story(teller.setting(), teller.lines(), run.summary(), run.result());
  }

  @Override
  public void sketch(GadgetPlan plan, Optional<Variant> variant, Sketch sketch) {
    sketch.cast(plan.setup().parties());
    GadgetRun.of(
        plan,
        variant,
        List.of(new Wiretap<>(sketch)),
        new Illustrator(sketch, Conditions.of(plan, faulty -> 0)));
  }
}

package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.gadget.GadgetNarrator;
import dev.unfork.models.internal.gadget.dolevstrong.DolevStrongNarrator;
import dev.unfork.models.internal.inner.synchotstuff.SyncHotStuffNarrator;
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
import dev.unfork.properties.internal.protocols.gadget.conformance.BroadcastConformance;
import dev.unfork.properties.internal.protocols.gadget.conformance.GadgetConformance;
import dev.unfork.properties.internal.protocols.gadget.monitor.Conditions;
import dev.unfork.properties.internal.protocols.gadget.monitor.GadgetProperties;
import dev.unfork.properties.internal.protocols.gadget.oracle.GadgetLockstep;
import dev.unfork.properties.internal.protocols.gadget.oracle.GadgetTrace;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.gadget.run.CoverageGoals;
import dev.unfork.properties.internal.protocols.gadget.run.GadgetRun;
import dev.unfork.properties.internal.protocols.gadget.run.GadgetStory;
import dev.unfork.properties.internal.protocols.gadget.run.Illustrator;
import dev.unfork.properties.internal.protocols.gadget.variants.GadgetVariants;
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
  public GadgetPlan generate(long seed, ParameterOverrides overrides) {
    return PlanGenerator.generate(seed, overrides);
  }

  @Override
  public Map<String, Double> requiredReach() {
    return CoverageGoals.required();
  }

  @Override
  public RunResult run(GadgetPlan plan, Optional<Variant> variant) {
    return GadgetRun.of(plan, variant, List.of()).result();
  }

  @Override
  public Story tell(GadgetPlan plan, Optional<Variant> variant) {
    GadgetStory teller = new GadgetStory(plan.setup());
    GadgetRun run = GadgetRun.of(plan, variant, List.of(teller));
    return new Story(teller.setting(), teller.lines(), run.summary(), run.result());
  }

  @Override
  public void sketch(GadgetPlan plan, Optional<Variant> variant, Sketch sketch) {
    sketch.lanes(plan.setup().parties());
    GadgetRun.of(
        plan,
        variant,
        List.of(new MessageRecorder<>(sketch)),
        new Illustrator(sketch, Conditions.of(plan, faulty -> 0)));
  }
}

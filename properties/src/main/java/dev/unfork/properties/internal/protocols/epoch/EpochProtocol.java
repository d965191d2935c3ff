package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.epoch.EpochNarrator;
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
import dev.unfork.properties.internal.protocols.epoch.conformance.EpochConformance;
import dev.unfork.properties.internal.protocols.epoch.monitor.EpochProperties;
import dev.unfork.properties.internal.protocols.epoch.oracle.EpochLockstep;
import dev.unfork.properties.internal.protocols.epoch.oracle.EpochTrace;
import dev.unfork.properties.internal.protocols.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.epoch.run.CoverageGoals;
import dev.unfork.properties.internal.protocols.epoch.run.EpochRun;
import dev.unfork.properties.internal.protocols.epoch.run.EpochStory;
import dev.unfork.properties.internal.protocols.epoch.run.Illustrator;
import dev.unfork.properties.internal.protocols.epoch.variants.EpochVariants;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Optimistic asynchronous atomic broadcast, as the commands see it. */
public final class EpochProtocol implements Protocol<EpochPlan> {
  @Override
  public String id() {
    return "epoch";
  }

  @Override
  public String paper() {
    return "Kursawe and Shoup, \"Optimistic Asynchronous Atomic Broadcast\"";
  }

  @Override
  public List<Property> properties() {
    return EpochProperties.ALL;
  }

  @Override
  public List<Variant> variants() {
    return EpochVariants.ALL;
  }

  @Override
  public List<Specification> specifications() {
    return List.of(Specification.load("epoch", new EpochNarrator()));
  }

  @Override
  public List<Conformance> conformances(Optional<Variant> variant) {
    return List.of(new EpochConformance(specifications().get(0), variant));
  }

  @Override
  public Lockstep<EpochPlan> lockstep() {
    return new EpochLockstep();
  }

  @Override
  public TraceFormat<EpochPlan> traceFormat() {
    return new EpochTrace();
  }

  @Override
  public List<String> scenarios() {
    return List.of("faulty-leader", "censorship", "five-epochs", "outrun", "one-too-many");
  }

  @Override
  public Class<EpochPlan> planType() {
    return EpochPlan.class;
  }

  @Override
  public EpochPlan generate(long seed, ParameterOverrides overrides) {
    return PlanGenerator.generate(seed, overrides);
  }

  @Override
  public Map<String, Double> requiredReach() {
    return CoverageGoals.required();
  }

  @Override
  public RunResult run(EpochPlan plan, Optional<Variant> variant) {
    return EpochRun.of(plan, variant, List.of()).result();
  }

  @Override
  public Story tell(EpochPlan plan, Optional<Variant> variant) {
    EpochStory teller = new EpochStory(plan.setup());
    EpochRun run = EpochRun.of(plan, variant, List.of(teller));
    return new Story(teller.setting(), teller.lines(), teller.summary(), run.result());
  }

  @Override
  public void sketch(EpochPlan plan, Optional<Variant> variant, Sketch sketch) {
    sketch.lanes(plan.setup().parties());
    plan.setup().faulty().forEach(party -> sketch.corrupt(0, party));
    EpochRun.of(
        plan,
        variant,
        List.of(new MessageRecorder<>(sketch)),
        new Illustrator(sketch, plan.setup().correct()));
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.inner.hotstuff.HotStuffNarrator;
import dev.unfork.models.internal.inner.tendermint.TendermintNarrator;
import dev.unfork.models.internal.wrapper.WrapperNarrator;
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
import dev.unfork.properties.internal.protocols.wrapper.conformance.WrapperConformance;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperProperties;
import dev.unfork.properties.internal.protocols.wrapper.oracle.WrapperLockstep;
import dev.unfork.properties.internal.protocols.wrapper.oracle.WrapperTrace;
import dev.unfork.properties.internal.protocols.wrapper.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.run.CoverageGoals;
import dev.unfork.properties.internal.protocols.wrapper.run.Illustrator;
import dev.unfork.properties.internal.protocols.wrapper.run.WrapperRun;
import dev.unfork.properties.internal.protocols.wrapper.run.WrapperStory;
import dev.unfork.properties.internal.protocols.wrapper.variants.WrapperVariants;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The recovery wrapper, as the commands see it. */
public class WrapperProtocol implements Protocol<WrapperPlan> {
  @Override
  public String id() {
    return "wrapper";
  }

  @Override
  public String paper() {
    return "Lewis-Pye and Roughgarden, \"Beyond Optimal Fault-Tolerance\"";
  }

  @Override
  public List<Property> properties() {
    return WrapperProperties.ALL;
  }

  @Override
  public List<Variant> variants() {
    return WrapperVariants.ALL;
  }

  @Override
  public List<Specification> specifications() {
    return List.of(
        Specification.load("wrapper", new WrapperNarrator()),
        Specification.load("tendermint", new TendermintNarrator()),
        Specification.load("hotstuff", new HotStuffNarrator()));
  }

  @Override
  public List<Conformance> conformances(Optional<Variant> variant) {
    return List.of(new WrapperConformance(specifications().get(0), variant));
  }

  @Override
  public Lockstep<WrapperPlan> lockstep() {
    return new WrapperLockstep();
  }

  @Override
  public TraceFormat<WrapperPlan> traceFormat() {
    return new WrapperTrace();
  }

  @Override
  public List<String> scenarios() {
    return List.of(
        "one-fork",
        "two-forks",
        "faulty-leaders",
        "stale-qc",
        "amnesia",
        "theorem-6-2",
        "theorem-6-3");
  }

  @Override
  public Class<WrapperPlan> planType() {
    return WrapperPlan.class;
  }

  @Override
  public WrapperPlan generate(long seed, ParameterOverrides overrides) {
    return PlanGenerator.generate(seed, overrides);
  }

  @Override
  public Map<String, Double> requiredReach() {
    return CoverageGoals.required();
  }

  @Override
  public RunResult run(WrapperPlan plan, Optional<Variant> variant) {
    return WrapperRun.of(plan, variant, List.of()).result();
  }

  @Override
  public Story tell(WrapperPlan plan, Optional<Variant> variant) {
    WrapperStory teller = new WrapperStory();
    WrapperRun run = WrapperRun.of(plan, variant, List.of(teller));
    return new Story(
        WrapperStory.setting(plan), teller.lines(), run.summary().lines(), run.result());
  }

  @Override
  public void sketch(WrapperPlan plan, Optional<Variant> variant, Sketch sketch) {
    sketch.lanes(plan.setup().parties());
    plan.setup().faulty().forEach(party -> sketch.corrupt(0, party));
    WrapperRun.of(
        plan,
        variant,
        List.of(new MessageRecorder<>(sketch), Illustrator.ofCertificates(sketch)),
        new Illustrator(
            sketch, plan.setup().correct(), plan.setup().genesisLog(), PartyId::toString));
  }
}

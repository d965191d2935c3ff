package dev.unfork.properties.internal.wrapper;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.hotstuff.HotStuffNarrator;
import dev.unfork.models.internal.tendermint.TendermintNarrator;
import dev.unfork.models.internal.wrapper.WrapperNarrator;
import dev.unfork.properties.internal.catalog.Conformance;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Story;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.lockstep.Lockstep;
import dev.unfork.properties.internal.report.Sketch;
import dev.unfork.properties.internal.report.Wiretap;
import dev.unfork.properties.internal.trace.TraceFormat;
import dev.unfork.properties.internal.wrapper.conformance.WrapperConformance;
import dev.unfork.properties.internal.wrapper.oracle.Illustrator;
import dev.unfork.properties.internal.wrapper.oracle.WrapperLockstep;
import dev.unfork.properties.internal.wrapper.oracle.WrapperTrace;
import dev.unfork.properties.internal.wrapper.plan.PlanGenerator;
import dev.unfork.properties.internal.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.wrapper.variants.WrapperVariants;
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
  public WrapperPlan generate(long seed, Wishes wishes) {
    return PlanGenerator.generate(seed, wishes);
  }

  @Override
  public Map<String, Double> requiredReach() {
    return Milestones.required();
  }

  @Override
  public RunResult run(WrapperPlan plan, Optional<Variant> variant) {
    return WrapperRun.of(plan, variant, List.of()).result();
  }

  @Override
  public Story tell(WrapperPlan plan, Optional<Variant> variant) {
    Storyteller teller = new Storyteller();
    WrapperRun run = WrapperRun.of(plan, variant, List.of(teller));
    return new Story(
        Storyteller.setting(plan), teller.lines(), run.summary().lines(), run.result());
  }

  @Override
  public void sketch(WrapperPlan plan, Optional<Variant> variant, Sketch sketch) {
    sketch.cast(plan.setup().parties());
    plan.setup().faulty().forEach(party -> sketch.corrupt(0, party));
    WrapperRun.of(
        plan,
        variant,
        List.of(new Wiretap<>(sketch), Illustrator.ofCertificates(sketch)),
        new Illustrator(
            sketch, plan.setup().correct(), plan.setup().genesisLog(), PartyId::toString));
  }
}

package dev.unfork.properties.internal.protocols.median;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.median.ForestNarrator;
import dev.unfork.models.internal.median.MedianNarrator;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.median.conformance.ForestConformance;
import dev.unfork.properties.internal.protocols.median.conformance.WindowConformance;
import dev.unfork.properties.internal.protocols.median.monitor.MedianProperties;
import dev.unfork.properties.internal.protocols.median.oracle.MedianLockstep;
import dev.unfork.properties.internal.protocols.median.oracle.MedianTrace;
import dev.unfork.properties.internal.protocols.median.plan.MedianPlan;
import dev.unfork.properties.internal.protocols.median.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.median.run.CoverageGoals;
import dev.unfork.properties.internal.protocols.median.run.Illustrator;
import dev.unfork.properties.internal.protocols.median.run.MedianRun;
import dev.unfork.properties.internal.protocols.median.run.MedianStory;
import dev.unfork.properties.internal.protocols.median.sim.ServerObserver;
import dev.unfork.properties.internal.protocols.median.variants.MedianVariants;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The median rule, as the commands see it. */
public final class MedianProtocol implements Protocol<MedianPlan> {
  @Override
  public String id() {
    return "median";
  }

  @Override
  public String paper() {
    return "Cachin, Dou, Scheideler and Schneider, \"A Lightweight Approach for State Machine Replication\"";
  }

  @Override
  public List<Property> properties() {
    return MedianProperties.ALL;
  }

  @Override
  public List<Variant> variants() {
    return MedianVariants.ALL;
  }

  @Override
  public List<Specification> specifications() {
    return List.of(
        Specification.load("median", new MedianNarrator()),
        Specification.load("forest", new ForestNarrator()));
  }

  @Override
  public List<Conformance> conformances(Optional<Variant> variant) {
    return List.of(
        new WindowConformance(specifications().get(0), variant),
        new ForestConformance(specifications().get(1), MedianVariants.rulesOf(variant)));
  }

  @Override
  public Lockstep<MedianPlan> lockstep() {
    return new MedianLockstep();
  }

  @Override
  public TraceFormat<MedianPlan> traceFormat() {
    return new MedianTrace();
  }

  @Override
  public List<String> scenarios() {
    return List.of("blackout", "hunted", "lingering", "short-window");
  }

  @Override
  public Class<MedianPlan> planType() {
    return MedianPlan.class;
  }

  @Override
  public MedianPlan generate(long seed, ParameterOverrides overrides) {
    return PlanGenerator.generate(seed, overrides);
  }

  @Override
  public int runCost() {
    return 10;
  }

  @Override
  public Map<String, Double> requiredReach() {
    return CoverageGoals.required();
  }

  @Override
  public RunResult run(MedianPlan plan, Optional<Variant> variant) {
    return MedianRun.of(plan, variant, new Monitor<>() {}, new ServerObserver() {}).result();
  }

  @Override
  public Story tell(MedianPlan plan, Optional<Variant> variant) {
    MedianStory teller = new MedianStory(plan.setup());
    MedianRun run = MedianRun.of(plan, variant, teller, teller);
    return new Story(teller.setting(), teller.lines(), teller.summary(), run.result());
  }

  @Override
  public void sketch(MedianPlan plan, Optional<Variant> variant, Sketch sketch) {
    Illustrator illustrator = new Illustrator(sketch, plan.setup().servers());
    MedianRun.of(plan, variant, illustrator, illustrator);
  }
}

package dev.unfork.properties.internal.median;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.median.ForestNarrator;
import dev.unfork.models.internal.median.MedianNarrator;
import dev.unfork.properties.internal.catalog.Conformance;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Story;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.catalog.Wishes;
import dev.unfork.properties.internal.judge.Monitor;
import dev.unfork.properties.internal.lockstep.Lockstep;
import dev.unfork.properties.internal.median.conformance.ForestConformance;
import dev.unfork.properties.internal.median.conformance.WindowConformance;
import dev.unfork.properties.internal.median.oracle.Illustrator;
import dev.unfork.properties.internal.median.oracle.MedianLockstep;
import dev.unfork.properties.internal.median.oracle.MedianTrace;
import dev.unfork.properties.internal.median.plan.MedianPlan;
import dev.unfork.properties.internal.median.plan.PlanGenerator;
import dev.unfork.properties.internal.median.variants.MedianVariants;
import dev.unfork.properties.internal.median.world.Onlooker;
import dev.unfork.properties.internal.report.Sketch;
import dev.unfork.properties.internal.trace.TraceFormat;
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
  public MedianPlan generate(long seed, Wishes wishes) {
    return PlanGenerator.generate(seed, wishes);
  }

  @Override
  public int runCost() {
    return 10;
  }

  @Override
  public Map<String, Double> requiredReach() {
    return Milestones.required();
  }

  @Override
  public RunResult run(MedianPlan plan, Optional<Variant> variant) {
    return MedianRun.of(plan, variant, new Monitor<>() {}, new Onlooker() {}).result();
  }

  @Override
  public Story tell(MedianPlan plan, Optional<Variant> variant) {
    Storyteller teller = new Storyteller(plan.setup());
    MedianRun run = MedianRun.of(plan, variant, teller, teller);
    return new Story(teller.setting(), teller.lines(), teller.summary(), run.result());
  }

  @Override
  public void sketch(MedianPlan plan, Optional<Variant> variant, Sketch sketch) {
    Illustrator illustrator = new Illustrator(sketch, plan.setup().servers());
    MedianRun.of(plan, variant, illustrator, illustrator);
  }
}

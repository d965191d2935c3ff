package dev.unfork.properties.internal.protocols.median;

import dev.unfork.properties.internal.engine.harness.Harness;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.ArrayList;
import java.util.List;

/** Plays a plan until the system has recovered and every correct client is served. */
final class MedianSimulation extends Simulation<MedianPlan, Fact, ServerObserver> {
  /** More windows than a recovery takes, and than a command does. */
  private static final int PATIENCE = 5;

  MedianSimulation() {
    super(
        MedianTrace.FORMAT,
        MedianPlan.class,
        PlanGenerator::generate,
        CoverageGoals.ALL,
        plan -> plan.setup().servers(),
        plan -> new MedianStory(plan.setup()));
  }

  @Override
  public int runCost() {
    return 10;
  }

  @Override
  protected Ending<Fact> play(MedianPlan plan, Harness<Fact, ServerObserver> harness) {
    Conditions conditions = Conditions.of(plan.setup());
    MedianJudge judge = new MedianJudge(conditions, harness.breaches());
    List<ServerObserver> observers = new ArrayList<>(harness.observers());
    observers.add(new CoverageGoals(harness.coverage()));
    RoundSimulator simulator =
        new RoundSimulator(
            plan,
            MedianVariants.rulesOf(harness.variant()),
            harness.facts(judge),
            observers,
            new MutatingClient(harness.injectionLog(MutatingClient.REQUESTS), harness.findings()));
    int commands =
        plan.moves().stream()
            .mapToInt(
                move -> move instanceof Move.Submit submit ? Math.max(1, submit.commands()) : 0)
            .sum();
    int last = plan.end() + PATIENCE * (1 + commands);
    for (int window = 0;
        window < last
            && (window <= plan.end() || !judge.isSatisfied() || !simulator.hasServedAll());
        window++) {
      simulator.runWindow();
    }
    // With no acknowledgment a client has no certificate to show, and sends no further command.
    if (!simulator.hasServedAll()) {
      harness.breaches().leaveUndecided(MedianProperties.Certifiable);
    }
    return new Ending<>(judge, Timing.NONE, header -> MedianTrace.header(header, conditions));
  }

  @Override
  protected Probe<Fact, ServerObserver> picture(MedianPlan plan, Sketch sketch) {
    Illustrator illustrator = new Illustrator(sketch, plan.setup().servers());
    return new Probe<>(illustrator, List.of(illustrator));
  }
}

package dev.unfork.properties.internal.protocols.median.run;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.protocols.median.monitor.Conditions;
import dev.unfork.properties.internal.protocols.median.monitor.Fact;
import dev.unfork.properties.internal.protocols.median.monitor.Judge;
import dev.unfork.properties.internal.protocols.median.monitor.MedianProperties;
import dev.unfork.properties.internal.protocols.median.plan.MedianPlan;
import dev.unfork.properties.internal.protocols.median.plan.Move;
import dev.unfork.properties.internal.protocols.median.sim.RoundSimulator;
import dev.unfork.properties.internal.protocols.median.sim.ServerObserver;
import dev.unfork.properties.internal.protocols.median.variants.MedianVariants;
import java.util.List;
import java.util.Optional;

/**
 * One plan, run until the system has recovered and every correct client is served.
 *
 * @param idle the properties for which nothing happened in it
 */
public record MedianRun(RunResult result, List<Property> idle) {
  /** More windows than a recovery takes, and than a command does. */
  private static final int PATIENCE = 5;

  /** Runs a plan under the right rules or a variant. The listener is told all that the judge is. */
  public static MedianRun of(
      MedianPlan plan, Optional<Variant> variant, Monitor<Fact> listener, ServerObserver observer) {
    Breaches breaches = Breaches.ofSimulation();
    Judge judge = new Judge(Conditions.of(plan.setup()), breaches);
    CoverageGoals milestones = new CoverageGoals();
    RoundSimulator simulator =
        new RoundSimulator(
            plan,
            MedianVariants.rulesOf(variant),
            Monitor.all(List.of(judge, listener)),
            List.of(milestones, observer));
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
      breaches.leaveUndecided(MedianProperties.CERTIFIABLE);
    }
    return new MedianRun(judge.conclude(milestones.reached()), breaches.lacking());
  }
}

package dev.unfork.properties.internal.engine.attack;

import dev.unfork.properties.internal.engine.audit.MessageProperties;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterObserver;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterRun;
import dev.unfork.properties.internal.engine.cluster.ClusterSimulator;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Makes a failing plan small. A run of processes is dear and may have hundreds of moves, so it
 * drops them by halves, and stops after a fixed amount of work.
 */
final class ClusterShrinker {
  /** The answers that it may ask for. A death counts as many, since it costs a new process. */
  private static final long BUDGET = 250_000;

  private static final long COST_OF_DEATH = 4_000;

  /** It may always play the failing run so many times over. */
  private static final int FEWEST_RUNS = 15;

  private final long budget;
  private final Workload workload;
  private final NodePool pool;
  private final Optional<Property> property;
  private final boolean withinGuarantee;
  private ClusterPlan best;
  private long failsAt;
  private long spent;

  /** One for a plan whose run broke a property, or in which a correct node died. */
  ClusterShrinker(Workload workload, NodePool pool, ClusterPlan plan, ClusterRun failing) {
    this.workload = workload;
    this.pool = pool;
    this.best = plan;
    this.withinGuarantee = failing.judged().outsideGuarantee().isEmpty();
    this.budget = Math.max(BUDGET, FEWEST_RUNS * failing.cost());
    this.property =
        failing
            .violation()
            .map(Finding::property)
            .filter(broken -> broken != MessageProperties.NodeSurvives);
    this.failsAt = workload.timeslotOf(timeOfFailure(failing, property).orElse(failing.end()));
  }

  /** A plan that fails in the same way. If the program hangs on a smaller one, the best so far. */
  ClusterPlan shrink() {
    try {
      ClusterPlan before;
      do {
        before = best;
        attempt(() -> Simplifications.endingAt(best, (int) Math.min(failsAt, Limits.TIME)));
        attempt(() -> Simplifications.withoutFaulty(best));
        for (Class<?> kind :
            best.moves().stream().<Class<?>>map(ClusterMove::getClass).distinct().toList()) {
          attempt(
              () ->
                  best.with(best.moves().stream().filter(move -> !kind.isInstance(move)).toList()));
        }
        dropMoves();
        simplify(Simplifications::ofSetup);
        for (int k = 0; k < best.moves().size(); k++) {
          int index = k;
          simplify(plan -> Simplifications.ofMove(plan, index));
        }
      } while (!best.equals(before) && spent < budget);
      return best;
    } catch (ProgramFailure otherFault) {
      return best;
    }
  }

  private void dropMoves() {
    for (int chunk = (best.moves().size() + 1) / 2;
        chunk > 0;
        chunk = chunk == 1 ? 0 : (chunk + 1) / 2) {
      for (int end = best.moves().size(); end > 0; end -= chunk) {
        List<ClusterMove> fewer = new ArrayList<>(best.moves());
        fewer.subList(Math.max(0, end - chunk), end).clear();
        attempt(() -> best.with(fewer));
      }
    }
  }

  private void simplify(Function<ClusterPlan, List<Supplier<ClusterPlan>>> candidates) {
    int next = 0;
    // After a success the search goes on from the same place, since the earlier ones just failed.
    for (List<Supplier<ClusterPlan>> edits = candidates.apply(best); next < edits.size(); ) {
      if (attempt(edits.get(next))) {
        edits = candidates.apply(best);
      } else {
        next++;
      }
    }
  }

  private boolean attempt(Supplier<ClusterPlan> edit) {
    if (spent >= budget) {
      return false;
    }
    try {
      ClusterPlan candidate = edit.get();
      int fewest = Math.min(members(best), workload.fewestMembers());
      if (candidate.equals(best) || members(candidate) < fewest) {
        return false;
      }
      long horizon = failsAt + 10L * Math.max(best.setup().delta(), best.network().maxDelay());
      ClusterRun run =
          new ClusterSimulator(workload, candidate, pool, 0, ClusterObserver.NONE)
              .run(Strategy.NONE, horizon);
      spent += run.cost() + (run.death().isPresent() ? COST_OF_DEATH : 0);
      // A death counts under any conditions, but is best shown within the guarantee.
      boolean leaves = withinGuarantee && run.judged().outsideGuarantee().isPresent();
      OptionalLong time = leaves ? OptionalLong.empty() : timeOfFailure(run, property);
      best = time.isPresent() ? candidate : best;
      failsAt = time.isPresent() ? workload.timeslotOf(time.getAsLong()) : failsAt;
      return time.isPresent();
    } catch (IllegalArgumentException invalidPlan) {
      return false;
    }
  }

  private static int members(ClusterPlan plan) {
    return plan.setup().parties() - plan.setup().clients().size();
  }

  private static OptionalLong timeOfFailure(ClusterRun run, Optional<Property> property) {
    return property.isEmpty()
        ? run.death().stream().mapToLong(ClusterRun.Death::time).findFirst()
        : run.judged().violationOf(property.get()).map(Finding::at).orElse(OptionalLong.empty());
  }
}

package dev.unfork.properties.internal.engine.search;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.report.Story;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Random runs over a user's inner protocol. Unlike a {@link Campaign} it asks only that some run
 * gets to each goal, since how often that happens depends on the protocol.
 */
public record InnerCampaign<P extends Record>(Simulation<P, ?, ?> simulation, long seed, int runs) {
  /** What it found. A property holds only if the whole campaign does. */
  public record Result(Verdict verdict, List<Finding> findings, List<String> lines) {}

  /** Runs until the first violation, on the caller's thread. */
  public Result run() {
    Map<Property, Finding> findings = new LinkedHashMap<>();
    Map<String, Integer> reach = new HashMap<>();
    List<String> doubts = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      long runSeed = seed + run;
      P plan = simulation.generate(runSeed, ParameterOverrides.NONE);
      RunResult result = naming(runSeed, () -> simulation.run(plan, Optional.empty()));
      if (result.verdict() == Verdict.VIOLATED) {
        return naming(runSeed, () -> failure(plan, result, runSeed));
      }
      if (result.verdict() == Verdict.INCONCLUSIVE && doubts.isEmpty()) {
        String why = result.outsideGuarantee().orElse("it ended before a deadline");
        doubts.add("the run with seed " + runSeed + " could not be judged, since " + why);
      }
      for (Finding next : result.findings()) {
        findings.merge(
            next.property(), next, (old, now) -> old.status() == Finding.Status.HOLDS ? old : now);
      }
      result.reached().forEach(goal -> reach.merge(goal, 1, Integer::sum));
    }
    List<String> lines = new ArrayList<>();
    lines.add(Text.format("%s runs from seed %s.", runs, seed));
    for (CoverageGoal goal : simulation.goals()) {
      int count = reach.getOrDefault(goal.name(), 0);
      lines.add("  " + count + " " + goal.name());
      if (count == 0) {
        doubts.add("no run " + goal.name());
      }
    }
    if (doubts.isEmpty()) {
      lines.add("HOLDS in these runs.");
      return new Result(Verdict.HOLDS, List.copyOf(findings.values()), lines);
    }
    lines.add("INCONCLUSIVE: " + String.join("; ", doubts) + ".");
    return new Result(Verdict.INCONCLUSIVE, undecided(findings.values()), lines);
  }

  private Result failure(P plan, RunResult result, long runSeed) {
    Property cause = cause(result);
    P shrunk =
        Shrinker.shrink(
            plan,
            simulation.planType(),
            less -> simulation.run(less, Optional.empty()).violationOf(cause).isPresent());
    Story story = simulation.tell(shrunk, Optional.empty(), Injections.NONE);
    if (story.result().violationOf(cause).isEmpty()) {
      throw new IllegalStateException(
          "the protocol is not deterministic: it broke " + cause.name() + ", but not in a replay");
    }
    List<String> lines = new ArrayList<>();
    lines.add("Breaks " + cause(story.result()).name() + ". Shrunk from seed " + runSeed + ".");
    lines.addAll(story.lines());
    return new Result(Verdict.VIOLATED, undecided(story.result().findings()), lines);
  }

  /**
   * What broke first. A catalogue ends with what is assumed of the inner protocol, so a tie goes to
   * the later.
   */
  private static Property cause(RunResult result) {
    return result.violations().stream()
        .reduce((first, next) -> next.at().orElse(0) <= first.at().orElse(0) ? next : first)
        .orElseThrow()
        .property();
  }

  /** All but the violated. */
  private static List<Finding> undecided(Collection<Finding> findings) {
    return findings.stream()
        .map(
            finding ->
                finding.status() == Finding.Status.VIOLATED
                    ? finding
                    : Finding.unbroken(
                        finding.property(), Finding.Status.UNDECIDED, Optional.empty()))
        .toList();
  }

  private static <T> T naming(long runSeed, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | AssertionError | StackOverflowError crash) {
      throw new IllegalStateException("the run with seed " + runSeed + " threw " + crash, crash);
    }
  }
}

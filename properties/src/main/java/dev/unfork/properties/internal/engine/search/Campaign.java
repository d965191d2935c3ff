package dev.unfork.properties.internal.engine.search;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import java.util.Comparator;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * Random runs of one protocol. Run {@code i} uses the plan of seed {@code seed + i}, and the result
 * does not depend on the number of threads.
 *
 * @param variant if present, the search is for the property that it should break
 * @param overrides with any, no reach is required, since they may rule the hard cases out
 */
public record Campaign<P extends Record>(
    Protocol<P> protocol,
    Optional<Variant> variant,
    long seed,
    int runs,
    ParameterOverrides overrides) {
  /** One in which the generator draws every parameter. */
  public Campaign(Protocol<P> protocol, Optional<Variant> variant, long seed, int runs) {
    this(protocol, variant, seed, runs, ParameterOverrides.NONE);
  }

  /** A violation, and the run that shows it. */
  public record Failure(int run, long seed, Finding finding) {}

  /**
   * What a campaign found.
   *
   * @param runs how many were made, up to and including a failure
   * @param reach how many of them got to each coverage goal
   * @param trouble why the verdict is inconclusive; otherwise empty
   */
  public record Result(
      int runs, SortedMap<String, Integer> reach, Optional<Failure> failure, String trouble) {
    /** It holds only with no failure and no trouble. */
    public Verdict verdict() {
      Verdict unbroken = trouble.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE;
      return failure.isPresent() ? Verdict.VIOLATED : unbroken;
    }

    /** The name of the property that was broken. */
    public Optional<String> property() {
      return failure.map(found -> found.finding.property().name());
    }

    /** How many runs got to a goal. */
    public int reached(CoverageGoal goal) {
      return reach.getOrDefault(goal.name(), 0);
    }
  }

  // Keeps a short campaign from failing by chance.
  private static final int REACH_SLACK = 2;

  /** Runs until the violation that is looked for, or to the end. */
  public Result run(int threads, Runnable afterEachRun) {
    return run(threads, afterEachRun, () -> false);
  }

  /**
   * The same, but it also stops after a run if the time is up. Its result is then that of the runs
   * so far.
   */
  public Result run(int threads, Runnable afterEachRun, BooleanSupplier timeIsUp) {
    Tally tally = new Tally();
    try (Workers workers = new Workers(threads)) {
      workers.inOrder(
          runs,
          number -> runOne(seed + number),
          result -> {
            count(tally, result);
            afterEachRun.run();
            return !tally.done && !timeIsUp.getAsBoolean();
          });
    }
    String trouble = tally.failure.isPresent() ? "" : trouble(tally);
    return new Result(tally.made, tally.reach, tally.failure, trouble);
  }

  /** The failure's plan, shrunk so that it still breaks the same property. */
  public Scenario<P> shrink(Failure failure) {
    return ScenarioShrinker.shrink(
        Scenario.ofSeed(protocol, variant, failure.seed, overrides),
        failure.finding.property(),
        "Shrunk from seed " + failure.seed + ".");
  }

  private RunResult runOne(long runSeed) {
    try {
      return Scenario.ofSeed(protocol, variant, runSeed, overrides).run();
    } catch (RuntimeException crash) {
      throw new IllegalStateException("the run with seed " + runSeed + " threw " + crash, crash);
    }
  }

  private void count(Tally tally, RunResult result) {

    Optional<Finding> any = result.firstViolation();
    Optional<Finding> wanted =
        variant.isEmpty() ? any : result.violationOf(variant.get().violates());
    long runSeed = seed + tally.made++;
    Optional<Finding> news = wanted.or(() -> tally.failure.isEmpty() ? any : Optional.empty());
    news.ifPresent(
        finding -> tally.failure = Optional.of(new Failure(tally.made, runSeed, finding)));
    tally.done = wanted.isPresent();
    if (result.verdict() == Verdict.INCONCLUSIVE && tally.unjudged.isEmpty()) {
      Optional<String> outside =
          result.outsideGuarantee().map(" is outside the guarantee: "::concat);
      tally.unjudged =
          Optional.of("the run with seed " + runSeed + outside.orElse(" could not be judged"));
    }
    result.reached().forEach(goal -> tally.reach.merge(goal, 1, Integer::sum));
  }

  private String trouble(Tally tally) {
    if (variant.isPresent()) {
      return "the variant is known to be wrong, but these runs did not show it; raise --runs";
    }
    if (tally.unjudged.isPresent()) {
      return tally.unjudged.get();
    }
    for (CoverageGoal goal :
        protocol.simulation().goals().stream()
            .sorted(Comparator.comparing(CoverageGoal::name))
            .toList()) {
      int count = tally.reach.getOrDefault(goal.name(), 0);
      if (overrides.equals(ParameterOverrides.NONE)
          && count < (int) (goal.share() * tally.made) - REACH_SLACK) {
        return "only " + count + " of " + tally.made + " runs got to '" + goal.name() + "'";
      }
    }
    return "";
  }

  private static final class Tally {
    private final SortedMap<String, Integer> reach = new TreeMap<>();
    private int made;
    private boolean done;
    private Optional<Failure> failure = Optional.empty();
    private Optional<String> unjudged = Optional.empty();
  }
}

package dev.unfork.properties.internal.engine.oracle;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * A machine's whole test: the cases of the vectors first, and then random ones.
 *
 * @param runs how many simulated scripts each role gets, and how many altered ones
 */
public record LockstepCampaign(Protocol<?> protocol, List<String> roles, long seed, int runs) {
  private static final int LONGEST = 1_500;

  /**
   * What came of it.
   *
   * @param cases how many scripts were begun
   * @param timeslots how many there were in the scripts that passed
   * @param origin the name of the last script
   * @param difference shrunk, unless the program failed on the way
   * @param failure why the program gave no answer
   */
  public record Result(
      int cases,
      long timeslots,
      String origin,
      Optional<Difference> difference,
      Optional<ProgramFailure> failure) {
    /** A difference is a violation whatever came after it. */
    public Verdict verdict() {
      return difference.isPresent()
          ? Verdict.VIOLATED
          : failure.isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
    }
  }

  /** Runs until the first difference or failure, or to the end. */
  public Result run(Implementation machine, LongConsumer planned, Runnable afterEachBatch) {
    List<Supplier<List<TestCase>>> fixed = Suite.of(protocol, roles);
    long total = fixed.size() + (long) runs * roles.size() + 1;
    planned.accept(total);
    Comparison comparison = new Comparison(protocol.lockstep(), machine);
    Result result = new Result(0, 0, "", Optional.empty(), Optional.empty());
    for (long k = 0; k < total && result.verdict() == Verdict.HOLDS; k++) {
      List<Script> batch =
          k < fixed.size()
              ? scripts(fixed.get((int) k).get())
              : k < total - 1 ? random(k - fixed.size()) : longest();
      for (Script script : batch) {
        result = result.verdict() == Verdict.HOLDS ? next(result, comparison, script) : result;
      }
      afterEachBatch.run();
    }
    return result;
  }

  private List<Script> random(long number) {
    String role = roles.get((int) (number % roles.size()));
    long own = seed + number / roles.size();
    return List.of(
        Scripts.random(protocol, role, own), Scripts.altered(protocol.lockstep(), role, own));
  }

  /** More runs buy a longer history, whose size grows with the square of its length. */
  private List<Script> longest() {
    return runs > Suite.LONG
        ? scripts(Suite.longHistories(protocol, roles, Math.min(runs, LONGEST)))
        : List.of();
  }

  private static List<Script> scripts(List<TestCase> cases) {
    return cases.stream().map(TestCase::script).toList();
  }

  private static Result next(Result before, Comparison comparison, Script script) {
    Optional<Difference> difference = Optional.empty();
    try {
      difference = comparison.firstDifference(script);
      long ticks =
          difference.isPresent() ? 0 : script.inputs().stream().filter(Script::isTick).count();
      Optional<Difference> shrunk = difference.map(comparison::shrink);
      return new Result(
          before.cases + 1, before.timeslots + ticks, script.name(), shrunk, Optional.empty());
    } catch (ProgramFailure failure) {
      return new Result(
          before.cases + 1, before.timeslots, script.name(), difference, Optional.of(failure));
    }
  }
}

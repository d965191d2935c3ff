package dev.unfork.properties.internal.engine.oracle;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * A machine's whole test: the attacks on the variants first, and then random adversaries.
 *
 * @param runs how many random scripts each role gets
 */
public record LockstepCampaign(Protocol<?> protocol, List<String> roles, long seed, int runs) {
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
  public Result run(Implementation machine, LongConsumer planned, Runnable afterEachCase) {
    List<Variant> variants = Scripts.shown(protocol);
    long total = variants.size() + (long) runs * roles.size();
    planned.accept(total);
    Comparison comparison = new Comparison(protocol.lockstep(), machine);
    Result result = new Result(0, 0, "", Optional.empty(), Optional.empty());
    for (long k = 0; k < total && result.verdict() == Verdict.HOLDS; k++) {
      long random = k - variants.size();
      Script script =
          random < 0
              ? Scripts.attack(protocol, variants.get((int) k)).script()
              : Scripts.random(
                  protocol, roles.get((int) (random % roles.size())), seed + random / roles.size());
      result = roles.contains(script.role()) ? next(result, comparison, script) : result;
      afterEachCase.run();
    }
    return result;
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

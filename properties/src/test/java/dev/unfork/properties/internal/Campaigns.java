package dev.unfork.properties.internal;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioWriter;
import dev.unfork.properties.internal.engine.search.ScenarioShrinker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.lifecycle.Lifespan;
import net.jqwik.api.lifecycle.Store;
import net.jqwik.api.statistics.Statistics;

/** What the jqwik tests of all protocols share. */
public final class Campaigns {
  private static final Path FAILURES = Path.of("target", "unfork-failures").toAbsolutePath();
  private static final String RUNS = "runs";

  private Campaigns() {}

  /** The runs of {@code unfork fuzz}. jqwik does not shrink them, since the assertions here do. */
  public static <P extends Record> Arbitrary<Scenario<P>> runs(Protocol<P> protocol) {
    return Arbitraries.randomValue(
        random ->
            Scenario.ofSeed(
                protocol, Optional.empty(), random.nextLong(), ParameterOverrides.NONE));
  }

  /**
   * Fails with a shrunk story and the command that replays it, unless the plan holds. Returns what
   * it reached.
   */
  public static <P extends Record> Set<String> assertHolds(Protocol<P> protocol, P plan) {
    return assertHolds(new Scenario<>(protocol, Optional.empty(), "", plan), "");
  }

  /** The same with the blind adversary, if the run of this seed has it. */
  public static <P extends Record> Set<String> assertHolds(
      Protocol<P> protocol, P plan, long seed) {
    return assertHolds(
        new Scenario<>(protocol, Optional.empty(), "", plan, Injections.ofSeed(seed)), "");
  }

  /** The same in a jqwik property, over whose tries each coverage goal must get its share. */
  public static <P extends Record> void assertHoldsAndReaches(Scenario<P> scenario) {
    Map<String, Integer> reach =
        Store.<Map<String, Integer>>getOrCreate(Campaigns.class, Lifespan.PROPERTY, TreeMap::new)
            .get();
    Set<String> reached = assertHolds(scenario, "The runs before it: " + reach + ".");
    reach.merge(RUNS, 1, Integer::sum);
    reached.forEach(goal -> reach.merge(goal, 1, Integer::sum));
    scenario
        .protocol()
        .simulation()
        .goals()
        .forEach(goal -> require(goal.name(), reached.contains(goal.name()), goal.share()));
  }

  /** It must happen in at least this share of the tries. */
  public static void require(String what, boolean happened, double share) {
    Statistics.label(what)
        .collect(happened)
        .coverage(check -> check.check(true).percentage((Double p) -> p >= 100 * share));
  }

  static <P extends Record> Set<String> assertHolds(Scenario<P> scenario, String statistics) {
    RunResult result = scenario.run();
    if (result.verdict() == Verdict.HOLDS) {
      return result.reached();
    }
    Scenario<P> small =
        result
            .firstViolation()
            .map(
                found ->
                    ScenarioShrinker.shrink(
                        scenario, found.property(), "Shrunk from a test's run."))
            .orElse(scenario);
    String text = ScenarioWriter.text(small);
    Path file =
        FAILURES.resolve(
            scenario.protocol().id() + "-" + Integer.toHexString(text.hashCode()) + ".json");
    AtomicFile.write(file, text);
    Story story = small.tell();
    List<String> lines =
        new ArrayList<>(
            List.of(result.violations().isEmpty() ? "No verdict: " + result : small.description()));
    lines.addAll(story.lines());
    lines.addAll(List.of("Replay it with: ./unfork run " + file, statistics));
    throw new AssertionError(String.join("\n", lines).strip());
  }
}

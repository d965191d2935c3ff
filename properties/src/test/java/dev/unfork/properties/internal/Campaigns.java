package dev.unfork.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioWriter;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.statistics.Statistics;

/** Checks that the jqwik tests of all protocols share. */
public final class Campaigns {
  private Campaigns() {}

  /** Fails with the plan as a scenario file unless it holds. Returns what the run reached. */
  public static <P extends Record> Set<String> assertHolds(Protocol<P> protocol, P plan) {
    RunResult result = protocol.run(plan, Optional.empty());
    assertThat(result.verdict())
        .withFailMessage(
            () ->
                result
                    + "\n"
                    + ScenarioWriter.text(new Scenario<>(protocol, Optional.empty(), "", plan)))
        .isEqualTo(Verdict.HOLDS);
    return result.reached();
  }

  /** The same, and over all tries each coverage goal must get its share. */
  public static <P extends Record> void assertHoldsAndReaches(Protocol<P> protocol, P plan) {
    Set<String> reached = assertHolds(protocol, plan);
    protocol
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
}

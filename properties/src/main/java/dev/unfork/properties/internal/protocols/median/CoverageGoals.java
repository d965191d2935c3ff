package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.properties.internal.engine.harness.CoverageGoal.goal;

import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.properties.internal.engine.harness.Coverage;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import java.util.List;

/** The hard cases of the median rule. An instance shows them how each window has ended. */
record CoverageGoals(Coverage coverage) implements ServerObserver {
  static final List<CoverageGoal> ALL =
      List.of(
          goal("reset", 0.5, Outcome.class, end -> end.reset() > 0),
          goal(
              "commit by a few",
              0.05,
              Outcome.class,
              end ->
                  4 * end.kept() < end.after().size()
                      && end.logsBefore().anyMatch(log -> !log.precommitted().isEmpty())),
          goal(
              "reset by a few",
              0.12,
              Outcome.class,
              end -> end.reset() > 0 && 4 * end.reset() < end.after().size()),
          goal("reset behind a commit", 0.02, Outcome.class, end -> end.reset() > 0 && end.lags()),
          goal("rival checkpoints", 0.01, Outcome.class, end -> end.versions() > 1),
          goal(
              "null command",
              0.02,
              Outcome.class,
              end -> end.logsBefore().limit(1).anyMatch(CoverageGoals::hasNull)),
          CoverageGoal.altered("took in an altered command", 0.1, "command"));

  @Override
  public void boundary(
      long round,
      List<RecoveringServer<LoggedBalances>> before,
      List<RecoveringServer<LoggedBalances>> after) {
    coverage.see(new Outcome(before, after));
  }

  private static boolean hasNull(Value<LoggedBalances> log) {
    return log.precommitted().exists(entry -> entry.command().payload().isEmpty());
  }
}

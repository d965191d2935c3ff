package dev.unfork.properties.internal.protocols.median.run;

import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.properties.internal.protocols.median.sim.LoggedBalances;
import dev.unfork.properties.internal.protocols.median.sim.ServerObserver;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The hard cases that a run gets to. */
public final class CoverageGoals implements ServerObserver {
  private final Set<String> reached = new HashSet<>();

  /** For each, the least share of random runs. */
  public static Map<String, Double> required() {
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put("reset", 0.5);
    shares.put("commit by a few", 0.05);
    shares.put("reset by a few", 0.12);
    shares.put("reset behind a commit", 0.02);
    shares.put("rival checkpoints", 0.01);
    shares.put("null command", 0.02);
    return shares;
  }

  @Override
  public void boundary(
      long round,
      List<RecoveringServer<LoggedBalances>> before,
      List<RecoveringServer<LoggedBalances>> after) {
    Outcome outcome = Outcome.of(before, after);
    long furthest = Outcome.furthest(after);
    note("reset", outcome.reset() > 0);
    note(
        "commit by a few",
        4 * outcome.kept() < after.size()
            && Outcome.logs(before).anyMatch(value -> !value.precommitted().isEmpty()));
    note("reset by a few", outcome.reset() > 0 && 4 * outcome.reset() < after.size());
    note(
        "reset behind a commit",
        outcome.reset() > 0
            && Outcome.logs(after).anyMatch(value -> value.state().forest().size() < furthest));
    note("rival checkpoints", outcome.versions() > 1);
    note(
        "null command",
        Outcome.logs(before)
            .limit(1)
            .anyMatch(
                value ->
                    value.precommitted().exists(entry -> entry.command().payload().isEmpty())));
  }

  Set<String> reached() {
    return Set.copyOf(reached);
  }

  private void note(String milestone, boolean happened) {
    if (happened) {
      reached.add(milestone);
    }
  }
}

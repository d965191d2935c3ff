package dev.unfork.properties.internal.engine.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The goals that one run has reached. */
public final class Coverage {
  private final List<CoverageGoal> open = new ArrayList<>();
  private final Set<String> reached = new TreeSet<>();

  Coverage(List<CoverageGoal> goals) {
    goals.forEach(goal -> open.addAll(goal.after()));
    open.addAll(goals);
    open.removeIf(goal -> goal.trigger() == CoverageGoal.NEVER);
  }

  /** Notes a goal if it has happened, and those before it have. */
  public void mark(CoverageGoal goal, boolean happened) {
    if (happened && goal.after().stream().allMatch(earlier -> reached.contains(earlier.name()))) {
      reached.add(goal.name());
    }
  }

  /** Notes the goals that something triggers. */
  public void see(Object seen) {
    for (int k = open.size() - 1; k >= 0; k--) {
      CoverageGoal goal = open.get(k);
      if (goal.trigger().test(seen)) {
        mark(goal, true);
        if (reached.contains(goal.name())) {
          open.remove(k);
        }
      }
    }
  }

  Set<String> reached() {
    return reached;
  }
}

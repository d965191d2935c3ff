package dev.unfork.properties.internal.protocols.repair.monitor;

import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** All monitors of one run or trace, and which of their properties its conditions promise. */
public final class Judge implements Monitor<Fact> {
  private static final Timing NO_BOUND = new Timing(0, 0);

  private final Conditions conditions;
  private final Breaches breaches;
  private final LogMonitor logs;
  private final LogMonitor strongLogs;
  private final GuiltMonitor guilt;
  private final BranchMonitor branches;
  private final Monitor<Fact> monitors;
  private boolean settled;

  /** A judge for a run that has not begun. */
  public Judge(Conditions conditions, Breaches breaches) {
    this.conditions = conditions;
    this.breaches = breaches;
    this.logs = new LogMonitor(conditions, breaches, false);
    this.strongLogs = new LogMonitor(conditions, breaches, true);
    this.guilt = new GuiltMonitor(conditions, breaches, logs);
    this.branches = new BranchMonitor(conditions, breaches);
    this.monitors =
        Monitor.all(
            conditions.detectionOnly()
                ? List.of(logs, guilt)
                : List.of(logs, strongLogs, guilt, branches));
  }

  @Override
  public void observe(long time, Fact fact) {
    settled = fact instanceof Fact.Settled;
    monitors.observe(time, fact);
  }

  /** Whether two ordinary commits have conflicted. */
  public boolean sawFork() {
    return logs.fork().isPresent();
  }

  /** The findings, once the run is over. */
  public RunResult conclude(Set<String> reached) {
    if (!settled) {
      RepairProperties.ONCE_SETTLED.forEach(
          property -> breaches.lacks(property, "a settled line after the last event"));
    }
    logs.conclude();
    strongLogs.conclude();
    guilt.conclude();
    branches.conclude();
    return new RunResult(
        RepairProperties.ALL.stream()
            .map(
                property ->
                    breaches.finding(
                        property, conditions.promise(property) ? Long.MAX_VALUE : 0, NO_BOUND))
            .toList(),
        conditions.correct().size() < 2
            ? Optional.of("fewer than two replicas are correct")
            : Optional.empty(),
        reached);
  }
}

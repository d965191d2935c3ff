package dev.unfork.properties.internal.protocols.repair.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.SettlingMonitor;
import java.util.List;
import java.util.Optional;

/** The monitors, and what the conditions of a run promise. */
public final class RepairJudge extends Judge<Fact> {

  private final Conditions conditions;
  private final LogMonitor logs;
  private final LogMonitor strongLogs;
  private final GuiltMonitor guilt;
  private final BranchMonitor branches;
  private final SettlingMonitor<Fact> settling;

  /** A judge for a run that has not begun. */
  public RepairJudge(Conditions conditions, Breaches breaches) {
    super(RepairProperties.ALL, breaches);
    this.conditions = conditions;
    this.settling =
        add(new SettlingMonitor<>(new Fact.Settled(), RepairProperties.ONCE_SETTLED, breaches));
    this.logs = new LogMonitor(conditions, breaches, false);
    this.strongLogs = new LogMonitor(conditions, breaches, true);
    this.guilt = new GuiltMonitor(conditions, breaches, logs);
    this.branches = new BranchMonitor(conditions, breaches);
    add(
        Monitor.all(
            conditions.detectionOnly()
                ? List.of(logs, guilt)
                : List.of(logs, strongLogs, guilt, branches)));
  }

  /** Whether two ordinary commits have conflicted. */
  public boolean sawFork() {
    return logs.fork().isPresent();
  }

  @Override
  protected void finish() {
    settling.conclude();
    logs.conclude();
    strongLogs.conclude();
    guilt.conclude();
    branches.conclude();
  }

  @Override
  protected long promisedBefore(Property property) {
    return conditions.promise(property) ? ALWAYS : 0;
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    return conditions.correct().size() < 2
        ? Optional.of("fewer than two replicas are correct")
        : Optional.empty();
  }
}

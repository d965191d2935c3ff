package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.SettlingMonitor;
import java.util.Optional;

/** The monitors, and what the conditions of a run promise. */
final class RepairJudge extends Judge<Fact> {

  private final Conditions conditions;
  private final LogMonitor logs;

  /** A judge for a run that has not begun. */
  RepairJudge(Conditions conditions, Breaches breaches) {
    super(RepairProperties.ALL, breaches);
    this.conditions = conditions;

    add(new SettlingMonitor<>(new Fact.Settled(), RepairProperties.ONCE_SETTLED, breaches));
    this.logs = add(new LogMonitor(conditions, breaches, false));
    add(ofRepair(conditions, new LogMonitor(conditions, breaches, true)));
    add(new GuiltMonitor(conditions, breaches, logs));
    add(ofRepair(conditions, new BranchMonitor(conditions, breaches)));
  }

  /** Whether two ordinary commits have conflicted. */
  boolean sawFork() {
    return logs.fork().isPresent();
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

  /** Where replicas only detect faults, a monitor of Algorithm 1 sees nothing, and says so. */
  private static Monitor<Fact> ofRepair(Conditions conditions, Monitor<Fact> monitor) {
    return !conditions.detectionOnly()
        ? monitor
        : new Monitor<>() {
          @Override
          public void conclude() {
            monitor.conclude();
          }
        };
  }
}

package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.SettlingMonitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The monitors, and what the conditions of a run promise. */
final class RepairJudge extends Judge<Fact> {

  private final Conditions conditions;
  private final LogMonitor logs;
  private final List<SettlingMonitor<Fact>> settling = new ArrayList<>();

  /** A judge for a run that has not begun. */
  RepairJudge(Conditions conditions, Breaches breaches) {
    super(RepairProperties.ALL, breaches);
    this.conditions = conditions;

    for (Property property : RepairProperties.ONCE_SETTLED) {
      BooleanSupplier enoughAreUp =
          () -> conditions.promise(property, breaches.outages().withDown(Set.of()).size());
      settling.add(
          add(new SettlingMonitor<>(new Fact.Settled(), List.of(property), enoughAreUp, breaches)));
    }
    this.logs = add(new LogMonitor(conditions, breaches, false));
    add(ofRepair(conditions, new LogMonitor(conditions, breaches, true)));
    add(new GuiltMonitor(conditions, breaches, logs));
    add(ofRepair(conditions, new VoteMonitor(breaches)));
    add(ofRepair(conditions, new OrderMonitor(breaches)));
    add(ofRepair(conditions, new RetrievalMonitor(conditions, breaches)));
  }

  /** Whether two ordinary commits have conflicted. */
  boolean sawFork() {
    return logs.fork().isPresent();
  }

  @Override
  protected long promisedBefore(Property property) {
    long whileUp =
        settling.stream().mapToLong(each -> each.promisedBefore(property)).min().orElse(ALWAYS);
    return conditions.promise(property, 0) ? whileUp : 0;
  }

  @Override
  public List<Property> mainProperties() {
    return conditions.detectionOnly()
        ? List.of(RepairProperties.Safety, RepairProperties.Liveness, RepairProperties.Completeness)
        : List.of(
            RepairProperties.Safety,
            RepairProperties.Liveness,
            RepairProperties.StrongSafety,
            RepairProperties.Convergence,
            RepairProperties.StrongLiveness);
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

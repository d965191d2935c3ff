package dev.unfork.properties.internal.protocols.median.monitor;

import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.Optional;
import java.util.Set;

/** All monitors of one run or trace, and whether its conditions promise anything. */
public final class Judge implements Monitor<Fact> {
  private static final Timing NO_BOUND = new Timing(0, 0);

  private final Conditions conditions;
  private final Breaches breaches;
  private final HistoryMonitor history;
  private final RecoveryMonitor recovery;

  /** A judge for a run that has not begun. */
  public Judge(Conditions conditions, Breaches breaches) {
    this.conditions = conditions;
    this.breaches = breaches;
    this.history = new HistoryMonitor(breaches);
    this.recovery = new RecoveryMonitor(conditions, breaches, history);
  }

  @Override
  public void observe(long time, Fact fact) {
    history.observe(time, fact);
    recovery.observe(time, fact);
  }

  @Override
  public void endOfTimeslot(long time) {
    history.endOfTimeslot(time);
    recovery.endOfTimeslot(time);
  }

  /** Whether no deadline is open. */
  public boolean isSatisfied() {
    return recovery.hasRecovered();
  }

  /** The findings, once the run is over. */
  public RunResult conclude(Set<String> reached) {
    history.conclude();
    recovery.conclude();
    Optional<String> outside = conditions.outsideGuarantee();
    return new RunResult(
        MedianProperties.ALL.stream()
            .map(
                property ->
                    breaches.finding(property, outside.isEmpty() ? Long.MAX_VALUE : 0, NO_BOUND))
            .toList(),
        outside,
        reached);
  }
}

package dev.unfork.properties.internal.protocols.epoch.monitor;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Finding;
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
  private final RequestMonitor requests;
  private final PhaseMonitor phases;
  private final TrafficMonitor traffic;
  private final Monitor<Fact> monitors;
  private boolean settled;

  /** A judge for a run that has not begun. */
  public Judge(Conditions conditions, Breaches breaches) {
    this.conditions = conditions;
    this.breaches = breaches;
    this.requests = new RequestMonitor(conditions, breaches);
    this.logs = new LogMonitor(conditions, breaches, requests::deliveredCount);
    this.phases = new PhaseMonitor(conditions, breaches);
    this.traffic = new TrafficMonitor(conditions, breaches);
    this.monitors = Monitor.all(List.of(requests, logs, phases, traffic));
  }

  @Override
  public void observe(long time, Fact fact) {
    settled = fact instanceof Fact.Settled;
    monitors.observe(time, fact);
  }

  @Override
  public void endOfTimeslot(long time) {
    monitors.endOfTimeslot(time);
  }

  /** The epoch that a correct party is in. */
  public int epochOf(PartyId party) {
    return phases.epochOf(party);
  }

  /** Whether it has left that epoch's optimistic phase. */
  public boolean isPessimistic(PartyId party) {
    return phases.isPessimistic(party);
  }

  /**
   * The findings, once the run is over.
   *
   * @param timely whether the run met the conditions of Stability
   */
  public RunResult conclude(boolean timely, Set<String> reached) {
    if (!settled) {
      EpochProperties.ONCE_SETTLED.forEach(
          property -> breaches.lacks(property, "a settled line after the last event"));
    }
    logs.conclude();
    requests.conclude();
    phases.conclude();
    traffic.conclude();
    boolean within = conditions.faulty().size() <= conditions.faults();
    List<Finding> findings =
        EpochProperties.ALL.stream()
            .map(
                p ->
                    breaches.finding(
                        p,
                        within && (timely || !p.equals(EpochProperties.STABILITY))
                            ? Long.MAX_VALUE
                            : 0,
                        NO_BOUND))
            .toList();
    return new RunResult(
        findings,
        within
            ? Optional.empty()
            : Optional.of(
                conditions.faulty().size()
                    + " parties are faulty, more than t = "
                    + conditions.faults()),
        reached);
  }
}

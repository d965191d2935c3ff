package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Finality;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.properties.internal.catalog.Finding;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Timing;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.plan.Setup;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** All monitors of one run, and which of their properties the run's conditions promise. */
public final class Judge {
  private final Setup setup;
  private final RecoverableResilience bounds;
  private final History history;
  private final Breaches breaches = new Breaches();
  private final RecoveryMonitor recovery;
  private final LivenessMonitor liveness;
  private final InnerMonitor inner;
  private final List<Observer<Message, Event>> observers;

  /**
   * A judge for a run that has not begun.
   *
   * @param finality Algorithm 2 with no messages
   * @param ell the inner protocol's liveness parameter
   */
  public Judge(Setup setup, Finality finality, long ell) {
    this.setup = setup;
    this.bounds = new RecoverableResilience(setup.resilience());
    this.history = new History(setup);
    this.recovery = new RecoveryMonitor(history, breaches);
    this.liveness = new LivenessMonitor(history, ell);
    this.inner = new InnerMonitor(history, breaches);
    // The history comes first, since the others read it.
    this.observers =
        List.of(
            history,
            recovery,
            liveness,
            inner,
            new RollbackMonitor(history, breaches),
            new ViolationMonitor(history, breaches),
            new FinalityMonitor(history, breaches, finality));
  }

  /** What must watch the run. */
  public List<Observer<Message, Event>> observers() {
    return observers;
  }

  /** What has happened so far. */
  public History history() {
    return history;
  }

  /** The last timeslot in which a correct process did something. */
  public long lastEvent() {
    return history.lastEvent;
  }

  /** Whether a deadline is still to come, or a recovery has views left. */
  public boolean isWaiting(long lastTimeslot, Timing timing) {
    return !recovery.open().isEmpty()
        || history.standings.stream().anyMatch(standing -> hasViewsLeft(standing, lastTimeslot))
        || liveness.isWaiting(lastTimeslot, timing) && promisesLiveness(timing);
  }

  /** The findings, once the run is over. */
  public RunResult conclude(long lastTimeslot, Timing timing, Set<String> reached) {
    recovery.open().forEach(breaches::leaveUndecided);
    liveness.conclude(lastTimeslot, timing, breaches);
    List<Finding> findings =
        WrapperProperties.ALL.stream()
            .map(p -> breaches.finding(p, isPromised(p, timing), timing))
            .toList();
    boolean covered = faultyBelow(setup.rhoC());
    return new RunResult(findings, covered ? Optional.empty() : outsideGuarantee(timing), reached);
  }

  private boolean hasViewsLeft(History.Standing standing, long time) {
    History.Era era = history.era(standing.execution);
    long allViews = (2 + 8L * era.committee.members().size()) * setup.deltaStar();
    return standing.recovering && time < era.began.getOrDefault(standing.party, 0L) + allViews;
  }

  private boolean isPromised(Property property, Timing timing) {
    if (property.equals(WrapperProperties.FORK_CONVICTS)
        || property.equals(WrapperProperties.NO_FALSE_ACCUSATION)) {
      return true;
    }
    if (property.equals(WrapperProperties.INNER_AGREEMENT)) {
      return history.eras.stream().anyMatch(inner::promisesAgreement);
    }
    if (property.equals(WrapperProperties.CONSISTENT_BELOW_BOUND)) {
      return faultyBelow(setup.rhoC());
    }
    if (property.equals(WrapperProperties.LIVENESS)) {
      return promisesLiveness(timing);
    }
    return outsideGuarantee(timing).isEmpty()
        || property.equals(WrapperProperties.LOG_MATCHES_FINALITY) && faultyBelow(setup.rhoC());
  }

  private boolean promisesLiveness(Timing timing) {
    int violations = history.violations();
    return faultyBelow(bounds.liveness(violations))
        && (violations == 0 || outsideGuarantee(timing).isEmpty());
  }

  private Optional<String> outsideGuarantee(Timing timing) {
    Fraction limit = bounds.limit();
    if (!faultyBelow(limit)) {
      return Optional.of("the faulty hold " + limit + " of the stake or more");
    }
    if (timing.longestDelay() > setup.deltaStar()) {
      return Optional.of(
          "a message took "
              + timing.longestDelay()
              + " timeslots, more than Δ* = "
              + setup.deltaStar());
    }
    return setup.correct().stream()
        .filter(party -> setup.starts().getOrDefault(party, 0) > setup.deltaStar())
        .findFirst()
        .map(party -> party + " started after Δ*");
  }

  private boolean faultyBelow(Fraction share) {
    return setup.faultyBelow(share, history.era(1).committee);
  }
}

package dev.unfork.properties.internal.protocols.wrapper.monitor;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** All monitors of one run or trace, and which of their properties its conditions promise. */
public final class Judge implements Monitor<Fact> {
  private final Conditions conditions;
  private final Breaches breaches;
  private final Supplier<Timing> timing;
  private final RecoverableResilience bounds;
  private final History history;
  private final RecoveryMonitor recovery;
  private final RollbackMonitor rollback;
  private final LivenessMonitor liveness;
  private final InnerMonitor inner;
  private final FinalityMonitor finality;
  private final Monitor<Fact> monitors;

  /**
   * A judge for a run that has not begun.
   *
   * @param timing how the network has behaved so far
   */
  public Judge(Conditions conditions, Breaches breaches, Supplier<Timing> timing) {
    this.conditions = conditions;
    this.breaches = breaches;
    this.timing = timing;
    this.bounds = new RecoverableResilience(conditions.resilience());
    this.history = new History(conditions, breaches);
    this.recovery = new RecoveryMonitor(history, breaches);
    this.rollback = new RollbackMonitor(history, breaches);
    this.liveness = new LivenessMonitor(history, breaches, timing);
    this.inner = new InnerMonitor(history, breaches);
    this.finality = new FinalityMonitor(history, breaches);
    // The history comes first, since the others read it.
    this.monitors =
        Monitor.all(
            List.of(
                history,
                recovery,
                liveness,
                inner,
                rollback,
                new ViolationMonitor(history, breaches),
                finality));
  }

  @Override
  public void observe(long time, Fact fact) {
    monitors.observe(time, fact);
  }

  @Override
  public void endOfTimeslot(long time) {
    monitors.endOfTimeslot(time);
  }

  /** What has happened so far. */
  public History history() {
    return history;
  }

  /** Whether a deadline is still to come, or a recovery has views left. */
  public boolean isWaiting(long lastTimeslot) {
    return !recovery.open().isEmpty()
        || history.standings.stream().anyMatch(standing -> hasViewsLeft(standing, lastTimeslot))
        || liveness.isWaiting() && promisesLiveness();
  }

  /** The findings, once the run is over. */
  public RunResult conclude(Set<String> reached) {
    recovery.conclude();
    rollback.conclude();
    liveness.conclude();
    inner.conclude();
    finality.conclude();
    List<Finding> findings =
        WrapperProperties.ALL.stream()
            .map(p -> breaches.finding(p, isPromised(p) ? Long.MAX_VALUE : 0, timing.get()))
            .toList();
    return new RunResult(findings, isBelowRhoC() ? Optional.empty() : outsideGuarantee(), reached);
  }

  private boolean hasViewsLeft(History.Standing standing, long time) {
    History.Era era = history.era(standing.execution);
    long allViews = (2 + 8L * era.committee.members().size()) * conditions.deltaStar();
    return standing.recovering && time < era.began.getOrDefault(standing.party, 0L) + allViews;
  }

  private boolean isPromised(Property property) {
    if (property.equals(WrapperProperties.FORK_CONVICTS)
        || property.equals(WrapperProperties.NO_FALSE_ACCUSATION)) {
      return true;
    }
    if (property.equals(WrapperProperties.INNER_AGREEMENT)) {
      return history.eras.stream().anyMatch(inner::promisesAgreement);
    }
    if (property.equals(WrapperProperties.CONSISTENT_BELOW_BOUND)) {
      return isBelowRhoC();
    }
    if (property.equals(WrapperProperties.LIVENESS)) {
      return promisesLiveness();
    }
    return outsideGuarantee().isEmpty()
        || property.equals(WrapperProperties.LOG_MATCHES_FINALITY) && isBelowRhoC();
  }

  private boolean promisesLiveness() {
    int violations = history.violations();
    return faultyBelow(bounds.liveness(violations))
        && (violations == 0 || outsideGuarantee().isEmpty());
  }

  private Optional<String> outsideGuarantee() {
    Fraction limit = bounds.limit();
    if (!faultyBelow(limit)) {
      return Optional.of("the faulty hold " + limit + " of the stake or more");
    }
    long longest = timing.get().longestDelay();
    return longest > conditions.deltaStar()
        ? Optional.of(
            "a message or a start took "
                + longest
                + " timeslots, more than Δ* = "
                + conditions.deltaStar())
        : Optional.empty();
  }

  private boolean isBelowRhoC() {
    return faultyBelow(conditions.resilience().consistency());
  }

  private boolean faultyBelow(Fraction share) {
    return conditions.faultyBelow(share, conditions.committee());
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The monitors, and what the conditions of a run promise. */
final class WrapperJudge extends Judge<Fact> {
  private final Conditions conditions;
  private final RecoverableResilience bounds;
  private final History history;
  private final RecoveryMonitor recovery;
  private final LivenessMonitor liveness;
  private final InnerMonitor inner;

  /** A judge for a run that has not begun. */
  WrapperJudge(Conditions conditions, Breaches breaches, Supplier<Timing> timing) {
    super(WrapperProperties.ALL, breaches, timing);
    this.conditions = conditions;
    this.bounds = new RecoverableResilience(conditions.resilience());
    // The history comes first, since the others read it.
    this.history = add(new History(conditions, breaches));
    this.recovery = add(new RecoveryMonitor(history, breaches));
    add(new RollbackMonitor(history, breaches));
    this.liveness = add(new LivenessMonitor(history, breaches, timing));
    this.inner = add(new InnerMonitor(history, breaches));

    add(new ViolationMonitor(history, breaches));
    add(new FinalityMonitor(history, breaches));
  }

  /** What has happened so far. */
  History history() {
    return history;
  }

  /** Whether a deadline is still to come, or a recovery has views left. */
  boolean isWaiting(long lastTimeslot) {
    return !recovery.open().isEmpty()
        || history.statuses.stream().anyMatch(status -> hasViewsLeft(status, lastTimeslot))
        || liveness.isWaiting() && promisesLiveness();
  }

  @Override
  public List<String> summary() {
    return new Summary(history).lines();
  }

  @Override
  protected long promisedBefore(Property property) {
    return isPromised(property) ? ALWAYS : 0;
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    return isBelowRhoC() ? Optional.empty() : beyondBounds();
  }

  private boolean hasViewsLeft(History.Status status, long time) {
    History.Run run = history.run(status.execution);
    long allViews = (2 + 8L * run.committee.members().size()) * conditions.deltaStar();
    return status.recovering && time < run.began.getOrDefault(status.party, 0L) + allViews;
  }

  private boolean isPromised(Property property) {
    if (property.equals(WrapperProperties.ForkConvicts)
        || property.equals(WrapperProperties.NoFalseAccusation)) {
      return true;
    }
    if (property.equals(WrapperProperties.InnerAgreement)) {
      return history.runs.stream().anyMatch(inner::promisesAgreement);
    }
    if (property.equals(WrapperProperties.ConsistentBelowBound)) {
      return isBelowRhoC();
    }
    if (property.equals(WrapperProperties.Liveness)) {
      return promisesLiveness();
    }
    return beyondBounds().isEmpty()
        || property.equals(WrapperProperties.LogMatchesFinality) && isBelowRhoC();
  }

  private boolean promisesLiveness() {
    int violations = history.violations();
    return faultyBelow(bounds.liveness(violations))
        && (violations == 0 || beyondBounds().isEmpty());
  }

  private Optional<String> beyondBounds() {
    Fraction limit = bounds.limit();
    if (!faultyBelow(limit)) {
      return Optional.of("the faulty hold " + limit + " of the stake or more");
    }
    long longest = timing().longestDelay();
    long most = conditions.deltaStar();
    return longest > most
        ? Optional.of("a message or a start took " + longest + " timeslots, more than Δ* = " + most)
        : Optional.empty();
  }

  private boolean isBelowRhoC() {
    return faultyBelow(conditions.resilience().consistency());
  }

  private boolean faultyBelow(Fraction share) {
    return conditions.faultyBelow(share, conditions.committee());
  }
}

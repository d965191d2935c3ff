package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Clock;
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
        || liveness.isWaiting() && promisedBefore(WrapperProperties.Liveness) == ALWAYS;
  }

  @Override
  public List<String> summary() {
    return new Summary(history).lines();
  }

  @Override
  protected long promisedBefore(Property property) {
    if (property.equals(WrapperProperties.ForkConvicts)
        || property.equals(WrapperProperties.NoFalseAccusation)) {
      return ALWAYS;
    } else if (property.equals(WrapperProperties.InnerAgreement)) {
      return history.runs.stream().anyMatch(inner::promisesAgreement) ? ALWAYS : 0;
    } else if (property.equals(WrapperProperties.ConsistentBelowBound)) {
      return isBelowRhoC() ? ALWAYS : 0;
    } else if (property.equals(WrapperProperties.Liveness)) {
      int violations = history.violations();
      return !faultyBelow(bounds.liveness(violations))
          ? 0
          : violations == 0 ? ALWAYS : guaranteedBefore();
    }
    return property.equals(WrapperProperties.LogMatchesFinality) && isBelowRhoC()
        ? ALWAYS
        : guaranteedBefore();
  }

  @Override
  public List<Property> mainProperties() {
    return List.of(
        WrapperProperties.RestartTogether,
        WrapperProperties.RollbackBounded,
        WrapperProperties.StrongFinalityKept,
        WrapperProperties.ViolationsBounded,
        WrapperProperties.Liveness,
        WrapperProperties.ConsistentBelowBound);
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

  /** A late message or a crash excuses only what comes after it. Crashes alone cause no fork. */
  private long guaranteedBefore() {
    boolean crashesMatter = history.tooManyDown < ALWAYS && !isBelowRhoC();
    long down = crashesMatter ? history.tooManyDown - breaches.clock().skew() : ALWAYS;
    return faultyBelow(bounds.limit()) ? Math.min(timing().timelyBefore(), down) : 0;
  }

  private Optional<String> beyondBounds() {
    Fraction limit = bounds.limit();
    if (!faultyBelow(limit)) {
      return Optional.of("the faulty hold " + limit + " of the stake or more");
    }
    Clock clock = breaches.clock();
    if (timing().isLate()) {
      return Optional.of(
          Text.format(
              "a message or a start took %s, more than Δ* = %s",
              clock.span(timing().longestDelay()), clock.number(conditions.deltaStar())));
    }
    return history.tooManyDown == ALWAYS
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "at t=%s the faulty and the crashed held %s of the stake or more",
                clock.time(history.tooManyDown), limit));
  }

  private boolean isBelowRhoC() {
    return faultyBelow(conditions.resilience().consistency());
  }

  private boolean faultyBelow(Fraction share) {
    return conditions.faultyBelow(share, conditions.committee());
  }
}

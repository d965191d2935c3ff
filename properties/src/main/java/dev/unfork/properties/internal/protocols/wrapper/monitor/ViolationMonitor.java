package dev.unfork.properties.internal.protocols.wrapper.monitor;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;

/** How often consistency may be violated: never below ρ_C, and r times below g1(r). */
final class ViolationMonitor implements Monitor<Fact> {
  private final History history;
  private final Breaches breaches;
  private int counted;

  ViolationMonitor(History history, Breaches breaches) {
    this.history = history;
    this.breaches = breaches;
  }

  @Override
  public void observe(long time, Fact fact) {
    int violations = history.violations();
    if (violations == counted) {
      return;
    }
    counted = violations;
    History.Status status = history.of(fact.party());
    Place rival =
        fact instanceof Fact.Finalized ? history.run(status.execution).longestAt : Place.NOWHERE;
    breaches
        .of(WrapperProperties.ConsistentBelowBound, time, rival, breaches.here())
        .note(
            fact instanceof Fact.Finalized
                ? "%s finalized %s, against a log that was final"
                : "%s began a recovery",
            fact.party(),
            status.log);
    Conditions conditions = history.conditions;
    Fraction bound = new RecoverableResilience(conditions.resilience()).consistency(violations - 1);
    if (conditions.faultyBelow(bound, conditions.committee())) {
      breaches
          .of(WrapperProperties.ViolationsBounded, time, rival, breaches.here())
          .note("violation %s came with less than %s of the stake faulty", violations, bound);
    }
  }
}

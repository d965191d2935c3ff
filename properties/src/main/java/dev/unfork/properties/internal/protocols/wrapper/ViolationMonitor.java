package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;

/** How often consistency may be violated: never below ρ_C, and r times below g1(r). */
final class ViolationMonitor extends PropertyMonitor<Fact> {
  private final History history;
  private int counted;

  ViolationMonitor(History history, Breaches breaches) {
    super(breaches);
    this.history = history;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (History.changesLog(fact)
        && history.of(fact.party()).log.length() > history.conditions.genesis().length()) {
      tried(WrapperProperties.ConsistentBelowBound);
      tried(WrapperProperties.ViolationsBounded);
    }
    int violations = history.violations();
    if (violations == counted) {
      return;
    }
    counted = violations;
    PartyId party = fact.party();
    boolean finalized = fact instanceof Fact.Finalized;
    Place rival = finalized ? history.runOf(party).longestAt : Place.NOWHERE;
    String sentence =
        finalized ? "%s finalized %s, against a log that was final" : "%s began a recovery";
    breach(WrapperProperties.ConsistentBelowBound, time, rival, here())
        .note(sentence, party, history.of(party).log);
    Conditions conditions = history.conditions;
    Fraction bound = new RecoverableResilience(conditions.resilience()).consistency(violations - 1);
    if (conditions.faultyBelow(bound, conditions.committee())) {
      breach(WrapperProperties.ViolationsBounded, time, rival, here())
          .note("violation %s came with less than %s of the stake faulty", violations, bound);
    }
  }
}

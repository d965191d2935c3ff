package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.plan.Setup;

/** How often consistency may be violated: never below ρ_C, and r times below g1(r). */
final class ViolationMonitor implements Observer<Message, Event> {
  private final History history;
  private final Breaches breaches;

  ViolationMonitor(History history, Breaches breaches) {
    this.history = history;
    this.breaches = breaches;
  }

  @Override
  public void endOfTimeslot(long time) {
    int violations = history.lastEvent == time ? history.violations() : 0;
    if (violations == 0) {
      return;
    }
    Setup setup = history.setup;
    breaches.add(
        WrapperProperties.CONSISTENT_BELOW_BOUND, time, "logs conflicted or a recovery began");
    Fraction bound = new RecoverableResilience(setup.resilience()).consistency(violations - 1);
    if (setup.faultyBelow(bound, history.era(1).committee)) {
      breaches.add(
          WrapperProperties.VIOLATIONS_BOUNDED,
          time,
          "violation " + violations + " came with less than " + bound + " of the stake faulty");
    }
  }
}

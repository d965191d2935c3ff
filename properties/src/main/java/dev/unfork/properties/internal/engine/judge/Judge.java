package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.checkerframework.checker.initialization.qual.UnknownInitialization;

/**
 * All monitors of one run or trace, and which of their properties its conditions promise.
 *
 * @param <F> the protocol's facts
 */
public abstract class Judge<F> implements Monitor<F> {
  /** For {@link #promisedBefore}: the run never left the property's assumptions. */
  protected static final long ALWAYS = Long.MAX_VALUE;

  private final List<Property> properties;
  protected final Breaches breaches;
  private final Supplier<Timing> timing;
  private final List<Monitor<F>> monitors = new ArrayList<>();
  private long lastTimeslot;

  /**
   * A judge for a run that has not begun, of which {@code timing} tells how the network behaves.
   */
  protected Judge(List<Property> properties, Breaches breaches, Supplier<Timing> timing) {
    this.properties = properties;
    this.breaches = breaches;
    this.timing = timing;
  }

  /** The same for a protocol that assumes no bound on delays. */
  protected Judge(List<Property> properties, Breaches breaches) {
    this(properties, breaches, () -> Timing.NONE);
  }

  /** Has a monitor observe each fact, after those that were added before it. */
  protected final <T extends Monitor<F>> T add(
      @UnknownInitialization(Judge.class) Judge<F> this, T monitor) {
    monitors.add(monitor);
    return monitor;
  }

  /** The time from which the run left a property's assumptions: 0 if it never kept them. */
  protected abstract long promisedBefore(Property property);

  /** Why the protocol promises nothing for this run, if so. */
  protected abstract Optional<String> outsideGuarantee();

  /** The properties for which the protocol is there. A trace that tries none does not hold. */
  public List<Property> mainProperties() {
    return properties;
  }

  /** How the network has behaved so far. */
  public final Timing timing() {
    return timing.get();
  }

  /** What came of the run, as far as the monitors know, for its story. */
  public List<String> summary() {
    return List.of();
  }

  @Override
  public final void observe(long time, F fact) {
    for (Monitor<F> monitor : monitors) {
      monitor.observe(time, fact);
    }
    breaches.citeIfLate(time);
  }

  @Override
  public final void lost(long time, F fact) {
    monitors.forEach(monitor -> monitor.lost(time, fact));
  }

  @Override
  public final void outage(long time, PartyId party, boolean down) {
    breaches.outages().change(time, party, down);
    monitors.forEach(monitor -> monitor.outage(time, party, down));
  }

  @Override
  public final void endOfTimeslot(long time) {
    lastTimeslot = time;
    for (Monitor<F> monitor : monitors) {
      monitor.endOfTimeslot(time);
    }
  }

  /** The findings, once the run is over. */
  public final RunResult result(Set<String> reached) {
    monitors.forEach(Monitor::conclude);
    breaches.citeEnd(lastTimeslot);
    return new RunResult(
        properties.stream().map(p -> breaches.finding(p, promisedBefore(p), timing())).toList(),
        outsideGuarantee(),
        reached);
  }
}

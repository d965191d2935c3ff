package dev.unfork.properties.internal.protocols.epoch.monitor;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.SettlingMonitor;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The monitors, and what the conditions of a run promise. */
public final class EpochJudge extends Judge<Fact> {

  private final Conditions conditions;
  private final LogMonitor logs;
  private final RequestMonitor requests;
  private final PhaseMonitor phases;
  private final TrafficMonitor traffic;
  private final SettlingMonitor<Fact> settling;
  private final BooleanSupplier timely;

  /**
   * A judge for a run that has not begun. At its end, {@code timely} says whether it met the
   * conditions of Stability.
   */
  public EpochJudge(Conditions conditions, Breaches breaches, BooleanSupplier timely) {
    super(EpochProperties.ALL, breaches);
    this.conditions = conditions;
    this.timely = timely;
    this.settling =
        add(new SettlingMonitor<>(new Fact.Settled(), EpochProperties.ONCE_SETTLED, breaches));
    this.requests = add(new RequestMonitor(conditions, breaches));
    this.logs = add(new LogMonitor(conditions, breaches, requests::deliveredCount));
    this.phases = add(new PhaseMonitor(conditions, breaches));
    this.traffic = add(new TrafficMonitor(conditions, breaches));
  }

  /** The epoch that a correct party is in. */
  public int epochOf(PartyId party) {
    return phases.epochOf(party);
  }

  /** Whether it has left that epoch's optimistic phase. */
  public boolean isPessimistic(PartyId party) {
    return phases.isPessimistic(party);
  }

  @Override
  protected void finish() {
    settling.conclude();
    logs.conclude();
    requests.conclude();
    phases.conclude();
    traffic.conclude();
  }

  @Override
  protected long promisedBefore(Property property) {
    return outsideGuarantee().isEmpty()
            && (timely.getAsBoolean() || !property.equals(EpochProperties.STABILITY))
        ? ALWAYS
        : 0;
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    int faulty = conditions.faulty().size();
    return faulty <= conditions.faults()
        ? Optional.empty()
        : Optional.of(faulty + " parties are faulty, more than t = " + conditions.faults());
  }
}

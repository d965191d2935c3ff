package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.SettlingMonitor;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The monitors, and what the conditions of a run promise. */
final class EpochJudge extends Judge<Fact> {

  private final Conditions conditions;
  private final SettlingMonitor<Fact> settling;
  private final PhaseMonitor phases;
  private final BooleanSupplier timely;

  /**
   * A judge for a run that has not begun. At its end, {@code timely} says whether it met the
   * conditions of Stability.
   */
  EpochJudge(Conditions conditions, Breaches breaches, BooleanSupplier timely) {
    super(EpochProperties.ALL, breaches);
    this.conditions = conditions;
    this.timely = timely;

    this.settling =
        add(
            new SettlingMonitor<>(
                new Fact.Settled(),
                EpochProperties.ONCE_SETTLED,
                () ->
                    breaches.outages().withDown(conditions.faulty()).size() <= conditions.faults(),
                breaches));
    RequestMonitor requests = new RequestMonitor(conditions, breaches);
    add(new LogMonitor(conditions, breaches, requests::deliveredCount));
    add(requests);
    this.phases = add(new PhaseMonitor(conditions, breaches));
    add(new DecisionMonitor(breaches, phases::epochOf));
    add(new TrafficMonitor(conditions, breaches));
  }

  /** The epoch that a correct party is in. */
  int epochOf(PartyId party) {
    return phases.epochOf(party);
  }

  /** Whether it has left that epoch's optimistic phase. */
  boolean isPessimistic(PartyId party) {
    return phases.isPessimistic(party);
  }

  @Override
  protected long promisedBefore(Property property) {
    return outsideGuarantee().isEmpty()
            && (timely.getAsBoolean() || !property.equals(EpochProperties.Stability))
        ? settling.promisedBefore(property)
        : 0;
  }

  @Override
  public List<Property> mainProperties() {
    return List.of(EpochProperties.TotalOrder, EpochProperties.Agreement);
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    int faulty = conditions.faulty().size();
    return faulty <= conditions.faults()
        ? Optional.empty()
        : Optional.of(faulty + " parties are faulty, more than t = " + conditions.faults());
  }
}

package dev.unfork.properties.internal.protocols.median;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import java.util.List;
import java.util.Optional;

/** The monitors, and what the conditions of a run promise. */
final class MedianJudge extends Judge<Fact> {

  private final Conditions conditions;
  private final RecoveryMonitor recovery;

  /** A judge for a run that has not begun. */
  MedianJudge(Conditions conditions, Breaches breaches) {
    super(MedianProperties.ALL, breaches);
    this.conditions = conditions;
    HistoryMonitor history = add(new HistoryMonitor(breaches));
    this.recovery = add(new RecoveryMonitor(conditions, breaches, history));
  }

  /** Whether no deadline is open. */
  boolean isSatisfied() {
    return recovery.hasRecovered();
  }

  @Override
  protected long promisedBefore(Property property) {
    return outsideGuarantee().isEmpty() ? ALWAYS : 0;
  }

  @Override
  public List<Property> mainProperties() {
    return List.of(MedianProperties.Safety, MedianProperties.Liveness);
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    return conditions.outsideGuarantee();
  }
}

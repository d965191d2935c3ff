package dev.unfork.properties.internal.protocols.median.monitor;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import java.util.Optional;

/** The monitors, and what the conditions of a run promise. */
public final class MedianJudge extends Judge<Fact> {

  private final Conditions conditions;
  private final HistoryMonitor history;
  private final RecoveryMonitor recovery;

  /** A judge for a run that has not begun. */
  public MedianJudge(Conditions conditions, Breaches breaches) {
    super(MedianProperties.ALL, breaches);
    this.conditions = conditions;
    this.history = add(new HistoryMonitor(breaches));
    this.recovery = add(new RecoveryMonitor(conditions, breaches, history));
  }

  /** Whether no deadline is open. */
  public boolean isSatisfied() {
    return recovery.hasRecovered();
  }

  @Override
  protected void finish() {
    history.conclude();
    recovery.conclude();
  }

  @Override
  protected long promisedBefore(Property property) {
    return outsideGuarantee().isEmpty() ? ALWAYS : 0;
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    return conditions.outsideGuarantee();
  }
}

package dev.unfork.properties.internal.engine.judge;

import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;
import java.util.Objects;

/**
 * Leaves the properties that say "once settled" undecided, unless the last fact says that it has.
 */
public final class SettlingMonitor<F> extends PropertyMonitor<F> {
  private final F settled;
  private final List<Property> properties;
  private boolean hasSettled;

  /** One that waits for the fact {@code settled}. */
  public SettlingMonitor(F settled, List<Property> properties, Breaches breaches) {
    super(breaches);
    this.settled = settled;
    this.properties = properties;
  }

  @Override
  public void observe(long time, F fact) {
    hasSettled = Objects.equals(settled, fact);
  }

  @Override
  public void conclude() {
    properties.forEach(each -> lacksIf(!hasSettled, "a settled line after the last event", each));
  }
}

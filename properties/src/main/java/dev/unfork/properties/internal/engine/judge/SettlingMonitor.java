package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Leaves the properties that say "once settled" undecided, unless the last fact says that it has.
 */
public final class SettlingMonitor<F> extends PropertyMonitor<F> {
  private final F settled;
  private final List<Property> properties;
  private final BooleanSupplier enoughAreUp;
  private boolean hasSettled;
  private long settledShort = Long.MAX_VALUE;

  /** One that waits for the fact {@code settled}. */
  public SettlingMonitor(
      F settled, List<Property> properties, BooleanSupplier enoughAreUp, Breaches breaches) {
    super(breaches);
    this.enoughAreUp = enoughAreUp;
    this.settled = settled;
    this.properties = properties;
  }

  @Override
  public void observe(long time, F fact) {
    hasSettled = Objects.equals(settled, fact);
    if (hasSettled) {
      boolean tooFew = outages.any() && !enoughAreUp.getAsBoolean();
      settledShort = tooFew ? time : Long.MAX_VALUE;
      properties.forEach(property -> breaches.suspend(property, tooFew));
    } else if (settledShort < Long.MAX_VALUE) {
      properties.forEach(property -> breaches.suspend(property, false));
    }
  }

  @Override
  public void outage(long time, PartyId party, boolean down) {
    hasSettled &= down;
  }

  /** The time from which a property is not promised, as the run last settled with too many down. */
  public long promisedBefore(Property property) {
    return properties.contains(property) ? settledShort : Long.MAX_VALUE;
  }

  @Override
  public void conclude() {
    properties.forEach(each -> lacksIf(!hasSettled, "a settled line after the last event", each));
  }
}

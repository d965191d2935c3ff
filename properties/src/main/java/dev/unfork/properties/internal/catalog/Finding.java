package dev.unfork.properties.internal.catalog;

import java.util.Locale;
import java.util.Optional;

/**
 * What one run says about one property.
 *
 * @param breach what went against the claim, whether or not that was promised
 */
public record Finding(Property property, Status status, Optional<String> breach) {
  /** Whether the property can be relied on in this run. */
  public enum Status {
    HOLDS,
    VIOLATED,
    /** The run is outside the property's assumptions. */
    NOT_PROMISED,
    /** The run ended before a deadline. */
    UNDECIDED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}

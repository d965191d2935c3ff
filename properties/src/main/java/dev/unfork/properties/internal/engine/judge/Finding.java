package dev.unfork.properties.internal.engine.judge;

import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What one run says about one property.
 *
 * @param breach what went against the claim, whether or not that was promised
 * @param shownBy the lines of a trace that show the breach
 * @param lacking what a trace would need to decide it, unless it only ends too soon
 * @param at the time of the breach
 * @param cases how many times the claim was tried
 */
public record Finding(
    Property property,
    Status status,
    Optional<String> breach,
    List<Place> shownBy,
    Optional<String> lacking,
    OptionalLong at,
    long cases) {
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

  /** One with no breach. */
  public static Finding unbroken(Property property, Status status, Optional<String> lacking) {
    return new Finding(
        property, status, Optional.empty(), List.of(), lacking, OptionalLong.empty(), 0);
  }

  /** The same, tried so many times. */
  Finding triedOn(long count) {
    return new Finding(property, status, breach, shownBy, lacking, at, count);
  }

  /** What it says if not all of the run was seen. */
  public Finding ofPart() {
    return status == Status.HOLDS
        ? unbroken(property, Status.UNDECIDED, Optional.empty()).triedOn(cases)
        : this;
  }
}

package dev.unfork.properties.internal.sim;

import dev.unfork.properties.internal.catalog.Finding;
import dev.unfork.properties.internal.catalog.Property;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the monitors of one run have found against each property. */
public final class Breaches {
  private record Breach(Property property, long toleratedDelay) {}

  private final Map<Breach, String> found = new LinkedHashMap<>();
  private final Set<Property> undecided = new HashSet<>();

  /** Notes a breach. Only the first of each property is kept. */
  public void add(Property property, long time, String explanation) {
    add(property, time, explanation, Long.MAX_VALUE);
  }

  /** Notes a breach that counts only if no message took longer than {@code toleratedDelay}. */
  public void add(Property property, long time, String explanation, long toleratedDelay) {
    found.putIfAbsent(new Breach(property, toleratedDelay), "at t=" + time + ", " + explanation);
  }

  /** Notes that the run ended before a deadline of this property. */
  public void leaveUndecided(Property property) {
    undecided.add(property);
  }

  /** The finding on a property, given whether the run keeps its assumptions. */
  public Finding finding(Property property, boolean promised, Timing timing) {
    Optional<String> excused = Optional.empty();
    for (Map.Entry<Breach, String> entry : found.entrySet()) {
      if (entry.getKey().property.equals(property)) {
        if (promised && timing.longestDelay() <= entry.getKey().toleratedDelay) {
          return new Finding(property, Finding.Status.VIOLATED, Optional.of(entry.getValue()));
        }
        excused = excused.or(() -> Optional.of(entry.getValue()));
      }
    }
    if (!promised || excused.isPresent()) {
      return new Finding(property, Finding.Status.NOT_PROMISED, excused);
    }
    Finding.Status status =
        undecided.contains(property) ? Finding.Status.UNDECIDED : Finding.Status.HOLDS;
    return new Finding(property, status, Optional.empty());
  }
}

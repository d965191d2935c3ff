package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import java.util.LinkedHashMap;
import java.util.Map;

/** A monitor that notes what it finds among a run's breaches. */
public abstract class PropertyMonitor<F> implements Monitor<F> {
  protected final Breaches breaches;
  protected final Clock clock;
  protected final Outages outages;
  private final Map<Property, Runnable> suspected = new LinkedHashMap<>();

  protected PropertyMonitor(Breaches breaches) {
    this.breaches = breaches;
    this.clock = breaches.clock();
    this.outages = breaches.outages();
  }

  /** Counts a case on which a property was tried. */
  protected final void tried(Property property) {
    breaches.tried(property);
  }

  /** Whether a deadline has come by every party's clock. */
  protected final boolean isDue(long deadline, long time) {
    return deadline + clock.skew() <= time;
  }

  /** The place of the fact that is being observed. */
  protected final Place here() {
    return breaches.here();
  }

  /** A log that this fact gives a party. */
  protected final HeldLog held(PartyId party, Log log) {
    return new HeldLog(party, log, here());
  }

  /** A breach that this fact shows. */
  protected final Breaches.Pending breach(Property property, long time) {
    return breaches.of(property, time);
  }

  /** One that these places show. */
  protected final Breaches.Pending breach(Property property, long time, Place... shownBy) {
    return breaches.ifDelaysWithin(Long.MAX_VALUE, property, time, shownBy);
  }

  /** One that counts only after {@link #confirmSuspected}, as the trace may lack a kind of line. */
  protected final Breaches.Pending suspect(Property property, long time, Place... shownBy) {
    return (sentence, about) ->
        suspected.putIfAbsent(
            property, () -> breach(property, time, shownBy).note(sentence, about));
  }

  /** Notes the first suspected breach of each property. */
  protected final void confirmSuspected() {
    suspected.values().forEach(Runnable::run);
  }

  /** Notes that these properties had nothing to go on, if what is named is missing. */
  protected final void lacksIf(boolean missing, String what, Property... properties) {
    if (missing) {
      breaches.lacks(what, properties);
    }
  }
}

package dev.unfork.properties.internal.gadget.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.gadget.GadgetProperties;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The three properties of section 3.3. It must see an announcement before the census. */
final class BroadcastMonitor implements Observer<Message, Event> {
  private final Census census;
  private final Breaches breaches;
  private final Map<PartyId, Log> inputs = new HashMap<>();
  private final Map<PartyId, List<Bookmark>> delivered = new TreeMap<>();

  BroadcastMonitor(Census census, Breaches breaches) {
    this.census = census;
    this.breaches = breaches;
  }

  @Override
  public void announced(long time, Message message) {
    if (message.instance() > census.instance) {
      inputs.clear();
      inputs.putAll(census.bookmarks);
      delivered.clear();
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered bookmarks) {
      delivered.put(party, bookmarks.bookmarks().toJavaList());
    }
  }

  // Judged at the end, since only those count that are still correct then.
  @Override
  public void endOfTimeslot(long time) {
    if (time != census.restartDue || census.bookmarks.isEmpty()) {
      return;
    }
    PartyId first = census.bookmarks.firstKey();
    for (PartyId validator : census.bookmarks.keySet()) {
      List<Bookmark> own = deliveredBy(validator);
      for (PartyId origin : census.bookmarks.keySet()) {
        Log input = inputs.getOrDefault(origin, Log.empty());
        if (!own.contains(new Bookmark(origin, input))) {
          breaches.add(
              GadgetProperties.BROADCAST_VALID,
              time,
              validator + " had not delivered " + input + " for " + origin);
        }
      }
      if (own.stream().map(Bookmark::validator).distinct().count() < own.size()) {
        breaches.add(
            GadgetProperties.BROADCAST_UNIQUE,
            time,
            validator + " had delivered " + GadgetWording.of(own));
      }
      if (!Set.copyOf(own).equals(Set.copyOf(deliveredBy(first)))) {
        breaches.add(
            GadgetProperties.BROADCAST_AGREED,
            time,
            first
                + " had delivered "
                + GadgetWording.of(deliveredBy(first))
                + "; "
                + validator
                + " had delivered "
                + GadgetWording.of(own));
      }
    }
  }

  private List<Bookmark> deliveredBy(PartyId validator) {
    return delivered.getOrDefault(validator, List.of());
  }
}

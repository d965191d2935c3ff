package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The three properties of section 3.3, and whether the last recovery came to its end. */
final class BroadcastMonitor extends PropertyMonitor<Fact> {
  private record Delivery(List<Bookmark> bookmarks, Place place) {}

  private static final List<Property> PROPERTIES =
      List.of(
          GadgetProperties.BroadcastValid,
          GadgetProperties.BroadcastAgreed,
          GadgetProperties.BroadcastUnique);
  private static final Delivery NOTHING = new Delivery(List.of(), Place.NOWHERE);

  private final Membership membership;
  private final Map<PartyId, HeldLog> inputs = new HashMap<>();
  private final Map<PartyId, Delivery> delivered = new HashMap<>();
  private final Set<PartyId> restarted = new HashSet<>();
  private boolean running;

  BroadcastMonitor(Membership membership, Breaches breaches) {
    super(breaches);
    this.membership = membership;
  }

  /** Delivered bookmarks in words, with the validators of equal ones together. */
  static String describe(List<Bookmark> bookmarks, Function<List<PartyId>, String> names) {
    Map<Log, List<PartyId>> byLedger = new LinkedHashMap<>();
    bookmarks.forEach(
        b -> byLedger.computeIfAbsent(b.ledger(), ledger -> new ArrayList<>()).add(b.validator()));
    return bookmarks.isEmpty()
        ? "nothing"
        : byLedger.entrySet().stream()
            .map(entry -> Breaches.show(entry.getKey()) + " for " + names.apply(entry.getValue()))
            .collect(Collectors.joining(", "));
  }

  @Override
  public void conclude() {
    if (running) {
      PROPERTIES.forEach(breaches::leaveUndecided);
    }
    // Once the faulty are a majority again, a client may rightly stay locked.
    boolean waiting =
        !restarted.containsAll(membership.bookmarks.keySet())
            || membership.innerIsSafe && !restarted.containsAll(membership.ledgers.keySet());
    if (membership.instance > 1 && waiting) {
      breaches.leaveUndecided(GadgetProperties.SameGenesis);
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced) {
      if (running) {
        // This broadcast is replaced before its deadline, but what it has delivered stands.
        List<PartyId> done = new ArrayList<>(membership.bookmarks.keySet());
        done.retainAll(delivered.keySet());
        check(time, done);
      }
      running = true;
      inputs.clear();
      inputs.putAll(membership.bookmarks);
      delivered.clear();
      restarted.clear();
    } else if (fact instanceof Fact.Delivered delivery) {
      delivered.put(delivery.party(), new Delivery(delivery.bookmarks(), here()));
      if (!running) {
        breachUnended(List.of(delivery.party()), here());
      }
    } else if (fact instanceof Fact.Restarted took) {
      restarted.add(took.party());
    }
  }

  // Judged at the end, since only those count that are still correct then.
  @Override
  public void endOfTimeslot(long time) {
    if (!running || time < membership.restartDue) {
      return;
    }
    running = false;
    if (delivered.isEmpty()) {
      List<PartyId> late = new ArrayList<>(membership.bookmarks.keySet());
      late.removeAll(restarted);
      if (!late.isEmpty()) {
        breachUnended(late, Place.NOWHERE);
      }
      PROPERTIES.forEach(property -> breaches.lacks("delivered lines", property));
      return;
    }
    check(membership.restartDue, List.copyOf(membership.bookmarks.keySet()));
  }

  private void breachUnended(List<PartyId> late, Place place) {
    breach(GadgetProperties.BroadcastValid, membership.restartDue, membership.announcedAt, place)
        .note("the broadcast had not ended for %s", late);
  }

  private void check(long time, List<PartyId> validators) {
    validators.forEach(validator -> check(time, validator, validators.get(0)));
  }

  private void check(long time, PartyId validator, PartyId first) {
    Delivery own = delivered.getOrDefault(validator, NOTHING);
    Delivery other = delivered.getOrDefault(first, NOTHING);
    Set<Bookmark> bookmarks = Set.copyOf(own.bookmarks);
    Place announcedAt = membership.announcedAt;
    for (HeldLog input : inputs.values()) {
      if (membership.bookmarks.containsKey(input.party())
          && !bookmarks.contains(new Bookmark(input.party(), input.log()))) {
        breach(GadgetProperties.BroadcastValid, time, input.place(), announcedAt, own.place)
            .note("%s had not delivered %s for %s", validator, input.log(), input.party());
      }
    }
    if (own.bookmarks.stream().map(Bookmark::validator).distinct().count() < own.bookmarks.size()) {
      breach(GadgetProperties.BroadcastUnique, time, own.place).note("%s", say(validator, own));
    }
    if (!bookmarks.equals(Set.copyOf(other.bookmarks))) {
      breach(GadgetProperties.BroadcastAgreed, time, other.place, own.place)
          .note("%s; %s", say(first, other), say(validator, own));
    }
  }

  private String say(PartyId validator, Delivery delivery) {
    return breaches.say(
        "%s had delivered %s", validator, describe(delivery.bookmarks, breaches::names));
  }
}

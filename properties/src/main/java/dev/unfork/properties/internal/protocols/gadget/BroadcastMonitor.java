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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The three properties of section 3.3, and whether the last recovery came to its end. A broadcast
 * is judged when the next begins or the run ends, so that a late line is known. It must see a fact
 * before {@link Membership} does.
 */
final class BroadcastMonitor extends PropertyMonitor<Fact> {
  private static final List<Property> PROPERTIES =
      List.of(
          GadgetProperties.BroadcastValid,
          GadgetProperties.BroadcastAgreed,
          GadgetProperties.BroadcastUnique);
  private static final int LATE_LINES_SHOWN = 8;

  /** A line that ends a validator's broadcast. */
  private record Delivery(long time, List<Bookmark> bookmarks, Place place) {
    /**
     * What is wrong with a late line shows only when it comes, and an excuse may have come first.
     */
    long shownAt(long end) {
      return time == Long.MAX_VALUE ? end : Math.max(end, time);
    }
  }

  private static final Delivery NOTHING = new Delivery(Long.MAX_VALUE, List.of(), Place.NOWHERE);

  private final Membership membership;

  /** Of the validators that stay correct and up until the broadcast is due. */
  private final Map<PartyId, HeldLog> inputs = new TreeMap<>();

  private final Map<PartyId, Long> heard = new HashMap<>();
  private final Map<PartyId, Delivery> delivered = new HashMap<>();
  private final Map<PartyId, Delivery> restarted = new HashMap<>();

  /** The last timeslot that has ended. */
  private long ended = -1;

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
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced announced) {
      close(time);
      Stream.of(inputs, heard, delivered, restarted).forEach(Map::clear);
      inputs.putAll(membership.bookmarks);
      inputs
          .keySet()
          .removeIf(
              validator ->
                  !announced.members().contains(validator) || membership.isAbsent(validator, time));
    } else if (fact instanceof Fact.Heard news && membership.isNews(news.party())) {
      heard.put(news.party(), time);
      inputs.computeIfPresent(news.party(), membership.bookmarks::getOrDefault);
    } else if (fact instanceof Fact.Bookmarked took && membership.isUnaware(took.party(), time)) {
      inputs.replace(took.party(), held(took.party(), took.ledger()));
    } else if (fact instanceof Fact.Delivered delivery) {
      delivered.put(delivery.party(), new Delivery(time, delivery.bookmarks(), here()));
    } else if (fact instanceof Fact.Restarted took) {
      restarted.putIfAbsent(took.party(), new Delivery(time, List.of(), here()));
    } else if (fact instanceof Fact.Corrupted corrupted) {
      dropOut(time, corrupted.party());
    }
  }

  @Override
  public void outage(long time, PartyId party, boolean down) {
    dropOut(time, party);
  }

  @Override
  public void endOfTimeslot(long time) {
    ended = time;
  }

  @Override
  public void conclude() {
    if (membership.instance == 1) {
      return;
    }
    if (isDue(membership.restartDue, ended)) {
      close(ended);
    } else {
      PROPERTIES.forEach(breaches::leaveUndecided);
    }
    // Once the faulty are a majority again, a client may rightly stay locked.
    if (!restarted.keySet().containsAll(outages.up(membership.bookmarks.keySet()))
        || membership.innerIsSafe
            && !restarted.keySet().containsAll(outages.up(membership.ledgers.keySet()))) {
      breaches.leaveUndecided(GadgetProperties.SameGenesis);
    }
  }

  private void dropOut(long time, PartyId party) {
    if (time <= membership.restartDue + clock.skew()) {
      inputs.remove(party);
    }
  }

  private void close(long time) {
    List<PartyId> validators = new ArrayList<>(inputs.keySet());
    boolean due = isDue(membership.restartDue, ended);
    boolean logged = validators.stream().anyMatch(delivered::containsKey);
    if (!due) {
      // This broadcast is replaced before its deadline, but what it has delivered stands.
      validators.retainAll(delivered.keySet());
    } else if (!validators.isEmpty()) {
      checkEnded(validators, logged ? delivered : restarted);
      PROPERTIES.forEach(property -> lacksIf(!logged, "delivered lines", property));
    }
    if (clock.skew() > 0) {
      // The skew may have moved a corruption before its validator's late line.
      validators.removeIf(late -> membership.isFaulty(late) && !delivered.containsKey(late));
    }
    if (logged) {
      validators.forEach(
          validator ->
              check(
                  due ? membership.restartDue + clock.skew() : time, validator, validators.get(0)));
    }
  }

  private void checkEnded(List<PartyId> validators, Map<PartyId, Delivery> ends) {
    ToLongFunction<PartyId> deadline =
        validator -> heard.getOrDefault(validator, membership.announced) + membership.rounds;
    ToLongFunction<PartyId> lateness =
        validator -> ends.getOrDefault(validator, NOTHING).time - deadline.applyAsLong(validator);
    List<PartyId> late =
        validators.stream()
            .filter(validator -> lateness.applyAsLong(validator) > clock.skew())
            .toList();
    if (late.isEmpty()) {
      return;
    }
    List<PartyId> cameLate = late.stream().filter(ends::containsKey).toList();
    LongSummaryStatistics by = cameLate.stream().mapToLong(lateness).summaryStatistics();
    String range = by.getMin() < by.getMax() ? clock.number(by.getMin()) + " to " : "";
    Stream<Place> lines =
        cameLate.stream()
            .limit(LATE_LINES_SHOWN)
            .map(validator -> ends.getOrDefault(validator, NOTHING).place);
    Place[] shownBy = Stream.concat(Stream.of(membership.announcedAt), lines).toArray(Place[]::new);
    // A corruption or a crash up to the last deadline may have been the cause.
    Breaches.Pending breach =
        breaches.missed(GadgetProperties.BroadcastValid, membership.restartDue, shownBy);
    if (cameLate.isEmpty()) {
      breach.note("the broadcast had not ended for %s", late);
    } else {
      String never =
          cameLate.size() == late.size()
              ? ""
              : breaches.say(
                  ", and never for %s",
                  late.stream().filter(validator -> !ends.containsKey(validator)).toList());
      breach.note(
          "the broadcast was due; it ended %s%s late for %s%s",
          range, clock.span(by.getMax()), cameLate, never);
    }
  }

  private void check(long time, PartyId validator, PartyId first) {
    PROPERTIES.forEach(this::tried);
    Delivery own = delivered.getOrDefault(validator, NOTHING);
    Delivery other = delivered.getOrDefault(first, NOTHING);
    Set<Bookmark> bookmarks = Set.copyOf(own.bookmarks);
    for (HeldLog input : inputs.values()) {
      if (!bookmarks.contains(new Bookmark(input.party(), input.log()))) {
        breach(
                GadgetProperties.BroadcastValid,
                time,
                input.place(),
                membership.announcedAt,
                own.place)
            .note("%s had not delivered %s for %s", validator, input.log(), input.party());
      }
    }
    if (own.bookmarks.stream().map(Bookmark::validator).distinct().count() < own.bookmarks.size()) {
      breach(GadgetProperties.BroadcastUnique, own.shownAt(time), own.place)
          .note("%s", say(validator, own));
    }
    if (!bookmarks.equals(Set.copyOf(other.bookmarks))) {
      breach(
              GadgetProperties.BroadcastAgreed,
              own.shownAt(other.shownAt(time)),
              other.place,
              own.place)
          .note("%s; %s", say(first, other), say(validator, own));
    }
  }

  private String say(PartyId validator, Delivery delivery) {
    return breaches.say(
        "%s had delivered %s", validator, describe(delivery.bookmarks, breaches::names));
  }
}

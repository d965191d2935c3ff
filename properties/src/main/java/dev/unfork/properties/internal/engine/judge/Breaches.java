package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the monitors of one run have found against each property. */
public final class Breaches {
  private static final int LOG_ENTRIES_SHOWN = 8;

  private record Key(Property property, long toleratedDelay) {}

  private record Breach(long time, String sentence, List<Place> shownBy) {
    Finding finding(Property property, Finding.Status status) {
      OptionalLong at = OptionalLong.of(time);
      return new Finding(property, status, Optional.of(sentence), shownBy, Optional.empty(), at, 0);
    }
  }

  /** A missed deadline whose late line may still come. */
  private record Overdue(Key key, long deadline, BooleanSupplier met) {}

  private final Function<PartyId, String> names;
  private final boolean seesEverything;
  private final Map<Key, Breach> found = new LinkedHashMap<>();
  private final Set<Property> suspended = new HashSet<>();
  private final Set<Property> open = new HashSet<>();
  private final Map<Property, String> lacking = new LinkedHashMap<>();

  private final List<Overdue> overdue = new ArrayList<>();
  private final Outages outages = new Outages();
  private final Clock clock;
  private Property[] counted = {};
  private long[] cases = {};
  private Place here = Place.NOWHERE;

  private Breaches(Function<PartyId, String> names, Clock clock, boolean seesEverything) {
    this.names = names;
    this.clock = clock;
    this.seesEverything = seesEverything;
  }

  /** For a simulated run, in which what was not seen did not happen. */
  public static Breaches ofSimulation() {
    return new Breaches(PartyId::toString, Clock.TIMESLOTS, true);
  }

  /** For a trace, which may have left things out. */
  public static Breaches ofTrace(Function<PartyId, String> names, Clock clock) {
    return new Breaches(names, clock, false);
  }

  /** How the run counts time. */
  public Clock clock() {
    return clock;
  }

  /** Who is down. */
  public Outages outages() {
    return outages;
  }

  /** The place of the fact that is being observed. */
  public Place here() {
    return here;
  }

  /** Says where the next fact stands. */
  public void moveTo(Place place) {
    here = place;
  }

  /**
   * Fills in a format's {@code %s}. Parties get the names that the trace gave them, and long logs
   * are cut. A {@link HeldLog} fills two: its party, and its log.
   */
  public String say(String sentence, Object... about) {
    return Text.format(
        sentence, Stream.of(about).flatMap(Breaches::parts).map(this::word).toArray());
  }

  private static Stream<Object> parts(Object subject) {
    return subject instanceof HeldLog held
        ? Stream.of(held.party(), held.log())
        : Stream.of(subject);
  }

  /** Parties, by the names that the trace gave them. */
  public String names(Iterable<PartyId> parties) {
    return say("%s", parties);
  }

  private Object word(Object subject) {
    if (subject instanceof Iterable<?> items) {
      StringJoiner words = new StringJoiner(" ");
      items.forEach(
          item ->
              words.add(item instanceof PartyId party ? names.apply(party) : String.valueOf(item)));
      return words;
    }
    return subject instanceof PartyId party
        ? names.apply(party)
        : subject instanceof Log log ? show(log) : subject;
  }

  /** A log; of a long one only the end. */
  public static String show(Log log) {
    int hidden = log.length() - LOG_ENTRIES_SHOWN;
    return hidden <= 0
        ? log.toString()
        : log.after(hidden).mkString("[… ", " ", "] (" + log.length() + " entries)");
  }

  /** A breach that is about to be put into words. Only the first of each property is kept. */
  public interface Pending {
    /** Notes it, with a sentence as for {@link Breaches#say}. */
    void note(String sentence, Object... about);
  }

  /** A breach that the fact being observed shows. */
  public Pending of(Property property, long time) {
    return ifDelaysWithin(Long.MAX_VALUE, property, time, here);
  }

  /** One that these places show, if no message took longer than {@code toleratedDelay}. */
  public Pending ifDelaysWithin(
      long toleratedDelay, Property property, long time, Place... shownBy) {
    return pending(new Key(property, toleratedDelay), time, time, shownBy);
  }

  /** A deadline that was missed by more than the clocks' skew. */
  public Pending missed(Property property, long deadline, Place... shownBy) {
    return pending(new Key(property, Long.MAX_VALUE), deadline, deadline + clock.skew(), shownBy);
  }

  /** The same. In a trace, the line after which {@code met} is true is cited as the late one. */
  public Pending missed(Property property, long deadline, BooleanSupplier met, Place... shownBy) {
    if (!seesEverything && !has(property)) {
      overdue.add(new Overdue(new Key(property, Long.MAX_VALUE), deadline, met));
    }
    return missed(property, deadline, shownBy);
  }

  /** Says how late the fact just observed is, if it meets a missed deadline. */
  void citeIfLate(long time) {
    for (int k = overdue.size() - 1; k >= 0; k--) {
      if (overdue.get(k).met.getAsBoolean()) {
        Overdue late = overdue.remove(k);
        amend(late.key, "; that came " + clock.span(time - late.deadline) + " late", here);
      }
    }
  }

  /** Says of the other missed deadlines for how long the trace went on. */
  void citeEnd(long time) {
    for (Overdue late : overdue) {
      if (time > late.deadline) {
        amend(
            late.key,
            "; the trace ends " + clock.span(time - late.deadline) + " later, without it",
            Place.NOWHERE);
      }
    }
    overdue.clear();
  }

  /** Takes back the missed deadline of a property, for which an excuse has come. */
  public void excuse(Property property) {
    found.remove(new Key(property, Long.MAX_VALUE));
    overdue.removeIf(late -> late.key.property.equals(property));
  }

  /** Says whether, for now, nothing counts against a property. */
  void suspend(Property property, boolean now) {
    if (now) {
      suspended.add(property);
    } else {
      suspended.remove(property);
    }
  }

  /** Whether it is so. */
  public boolean isSuspended(Property property) {
    return suspended.contains(property);
  }

  /** Counts a case on which a property was tried. */
  public void tried(Property property) {
    // This is the monitors' most frequent call, and a protocol has few properties.
    int index = 0;
    while (index < counted.length && counted[index] != property) {
      index++;
    }
    if (index == counted.length) {
      counted = Stream.concat(Stream.of(counted), Stream.of(property)).toArray(Property[]::new);
      cases = Arrays.copyOf(cases, index + 1);
    }
    cases[index]++;
  }

  /** On how many. */
  public long cases(Property property) {
    int index = Arrays.asList(counted).indexOf(property);
    return index < 0 ? 0 : cases[index];
  }

  /** Whether any property is broken, promised or not. */
  public boolean any() {
    return !found.isEmpty();
  }

  /** {@code certain} is when the breach had happened by every clock. */
  private Pending pending(Key key, long time, long certain, Place... shownBy) {
    return (sentence, about) -> {
      if (!found.containsKey(key) && !isSuspended(key.property)) {
        String told = "at t=" + clock.time(time) + ", " + say(sentence, about);
        found.put(key, new Breach(certain, told, places(Stream.of(shownBy))));
      }
    };
  }

  private void amend(Key key, String more, Place place) {
    Breach breach = found.get(key);
    if (breach != null) {
      List<Place> shownBy = places(Stream.concat(breach.shownBy.stream(), Stream.of(place)));
      found.put(key, new Breach(breach.time, breach.sentence + more, shownBy));
    }
  }

  private static List<Place> places(Stream<Place> all) {
    return all.filter(at -> at.line() > 0).distinct().toList();
  }

  /** Notes that the run ended before a deadline of this property. */
  public void leaveUndecided(Property property) {
    open.add(property);
  }

  /** Notes that these properties had nothing to go on, for want of what is named. */
  public void lacks(String what, Property... properties) {
    Stream.of(properties).forEach(property -> lacking.putIfAbsent(property, what));
  }

  /** Whether a breach of the property has been noted that no delay excuses. */
  public boolean has(Property property) {
    return found.containsKey(new Key(property, Long.MAX_VALUE));
  }

  /** The properties that had nothing to go on. */
  public List<Property> lacking() {
    return List.copyOf(lacking.keySet());
  }

  /**
   * The finding on a property.
   *
   * @param promisedBefore the time from which the run left the property's assumptions: 0 if it
   *     never kept them, and {@link Long#MAX_VALUE} if it always did
   */
  public Finding finding(Property property, long promisedBefore, Timing timing) {
    return judge(property, promisedBefore, timing).triedOn(cases(property));
  }

  private Finding judge(Property property, long promisedBefore, Timing timing) {
    Optional<Breach> excused = Optional.empty();
    for (Map.Entry<Key, Breach> entry : found.entrySet()) {
      Breach breach = entry.getValue();
      if (entry.getKey().property.equals(property)) {
        if (breach.time < promisedBefore
            && timing.kept(entry.getKey().toleratedDelay, breach.time)) {
          return breach.finding(property, Finding.Status.VIOLATED);
        }
        excused = excused.or(() -> Optional.of(breach));
      }
    }
    if (excused.isPresent()) {
      return excused.get().finding(property, Finding.Status.NOT_PROMISED);
    } else if (promisedBefore < Long.MAX_VALUE) {
      return Finding.unbroken(property, Finding.Status.NOT_PROMISED, Optional.empty());
    } else if (open.contains(property)) {
      return Finding.unbroken(property, Finding.Status.UNDECIDED, Optional.empty());
    }
    Optional<String> wanted =
        seesEverything ? Optional.empty() : Optional.ofNullable(lacking.get(property));
    return Finding.unbroken(
        property, wanted.isPresent() ? Finding.Status.UNDECIDED : Finding.Status.HOLDS, wanted);
  }
}

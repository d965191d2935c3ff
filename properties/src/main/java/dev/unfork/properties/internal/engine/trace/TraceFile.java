package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.judge.Clock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One file of a trace: events in the order of their times, and an end line. The header's faulty
 * have no say in it.
 */
final class TraceFile {
  /** What the files of a trace share. */
  record Shared(Roster roster, Vocabulary vocabulary, Clock clock, Set<PartyId> faulty) {
    /**
     * Time services step a clock back by about this much, and threads write their lines out of
     * turn.
     */
    private static final int MILLISECONDS_BACK = 100;

    /** How far a line's time may lie before that of an earlier line. */
    long stepBack() {
      BigDecimal usual =
          clock
              .unit()
              .map(
                  unit ->
                      BigDecimal.valueOf(MILLISECONDS_BACK)
                          .movePointRight(
                              Clock.Unit.MS.exponent() - unit.exponent() + clock.digits()))
              .orElse(BigDecimal.ZERO);
      return Math.max(clock.skew(), usual.longValue());
    }
  }

  private static final String AFTER_END =
      "nothing may follow the end line; pass several files one by one";

  private final TraceSource source;
  private final Shared shared;
  private final long stepBack;
  private final @Nullable PartyId self;

  /** By the number of a party, its latest time; at 0, that of lines with no party. */
  private final long[] latest;

  /** The parties that its lines name. */
  private final Set<PartyId> named = new HashSet<>();

  private final BitSet faulty = new BitSet();
  private final BitSet isNamed = new BitSet();
  private boolean ofSeveral;
  private @Nullable Entry firstDeed;
  private @Nullable Entry lastSkipped;
  private long time;
  private long furthestBack;
  private boolean ended;
  private OptionalLong completeThrough = OptionalLong.empty();
  private boolean hasEvents;
  private boolean endsInCrash;

  /** Half a line, until a crash explains it. */
  private @Nullable Place torn;

  private final List<String> notes = new ArrayList<>();

  TraceFile(TraceSource source, Shared shared) {
    this.source = source;
    this.shared = shared;
    this.stepBack = shared.stepBack();
    this.self =
        source.self().isPresent() ? shared.roster.party(source.header.orElseThrow(), "self") : null;
    for (PartyId party : shared.faulty) {
      faulty.set(party.number());
    }
    this.latest = new long[shared.roster.all().size() + 1];
  }

  String name() {
    return source.name();
  }

  /** The party whose file its header says it is. */
  @Nullable PartyId self() {
    return self;
  }

  /** That one, or else the only party whose lines it has. */
  Optional<PartyId> owner() {
    return self != null || firstDeed != null || endsInCrash ? soleParty() : Optional.empty();
  }

  /** The parties of the lines that have been read. */
  Set<PartyId> named() {
    return named;
  }

  private Optional<PartyId> soleParty() {
    return self != null
        ? Optional.of(self)
        : ofSeveral ? Optional.empty() : named.stream().findFirst();
  }

  /** Whether this is its first line that tells what a party did. */
  boolean isFirstDeed(Entry entry) {
    return entry == firstDeed;
  }

  long charsRead() {
    return source.reader.charsRead();
  }

  /** The latest time so far. */
  long time() {
    return time;
  }

  /** No line that is still to come counts before this. */
  long earliestToCome() {
    return time - stepBack - shared.clock.skew();
  }

  /** Null after the last event. */
  @Nullable TimedLine next() {
    for (Entry entry = source.next(); entry != null; entry = source.next()) {
      TimedLine line = read(entry);
      if (line != null) {
        return line;
      }
    }
    return null;
  }

  /**
   * Once it has been read: what may be missing, if anything. A file that holds only the shared
   * header needs no end.
   */
  Optional<String> cut() {
    if (torn != null) {
      return Optional.of(tornAt(torn) + "; put a \"crashed\" line after it");
    }
    boolean needsEnd =
        !ended && !isEndedByCrash() && (hasEvents || source.header.isEmpty() || self != null);
    return needsEnd || source.reader.isBrokenOff()
        ? Optional.of(name() + " breaks off before its end line")
        : Optional.empty();
  }

  /** Once it has been read: the last time of which it tells all. */
  long horizon() {
    return cut().isPresent()
        ? time - 1
        : completeThrough.orElse(!ended && isEndedByCrash() ? time : Long.MAX_VALUE);
  }

  private boolean isEndedByCrash() {
    return endsInCrash && soleParty().isPresent() && named.size() == 1;
  }

  /** What was borne. */
  List<String> notes() {
    Stream<String> steps =
        furthestBack == 0
            ? Stream.of()
            : Stream.of(
                "the time in "
                    + name()
                    + " steps back, by up to "
                    + shared.clock.span(furthestBack));
    return Stream.concat(notes.stream(), steps).toList();
  }

  private @Nullable TimedLine read(Entry entry) {
    if (entry.json().isMissingNode()) {
      refuseAfterTorn();
      torn = entry.place();
      return null;
    }
    JsonNode name = entry.json().get("party");
    PartyId party = name == null || name.isNull() ? self : shared.roster.find(name.asText());
    if (party != null && faulty.get(party.number())) {
      see(party, entry, true);
      return null;
    }
    Vocabulary.Kind kind = kindOf(entry);
    if (kind == shared.vocabulary.end) {
      ended = true;
      advance(entry, 0, true);
      completeThrough = entry.has("time") ? OptionalLong.of(time) : completeThrough;
      return null;
    }
    boolean ownCrash = name == null && kind == shared.vocabulary.crashed;
    lastSkipped = kind == null ? entry : lastSkipped;
    return kind == null ? null : event(entry, kind, ownCrash ? soleParty().orElse(null) : party);
  }

  private Vocabulary.@Nullable Kind kindOf(Entry entry) {
    if (!entry.has("event") && (entry.has("format") || ended && !TraceSource.isLoggers(entry))) {
      throw entry.mistake(
          ended ? AFTER_END : "a header may only be the first line; pass several files one by one");
    }
    Vocabulary.Kind kind = shared.vocabulary.kindOf(entry);
    if (ended && kind != null && kind != shared.vocabulary.crashed) {
      throw entry.mistake(AFTER_END);
    }
    return kind;
  }

  private TimedLine event(Entry entry, Vocabulary.Kind kind, @Nullable PartyId party) {
    endsInCrash = kind == shared.vocabulary.crashed;
    if (endsInCrash && torn != null) {
      notes.add("skipped half a line before a crash, at " + torn);
      torn = null;
    }
    refuseAfterTorn();
    hasEvents = true;
    if (endsInCrash && !entry.has("time")) {
      time = Math.max(time, lastSignOfLife());
    }
    long written = advance(entry, party == null ? 0 : party.number(), endsInCrash);
    if (party != null && !entry.has("party")) {
      ((ObjectNode) entry.json()).put("party", shared.roster.name(party));
    }
    Role role = kind.role() == Role.ANNOUNCEMENT && party != null ? Role.INPUT : kind.role();
    see(party, entry, role == Role.DEED);
    return new TimedLine(
        Math.max(0, written + role.shift * shared.clock.skew()),
        written,
        role,
        kind,
        party,
        entry,
        this);
  }

  /** The time of a line. One party's lines stay in the order in which they stand. */
  private long advance(Entry entry, int party, boolean optional) {
    long given = optional && !entry.has("time") ? time : Times.time(entry, "time", shared.clock);
    if (given < time - stepBack) {
      throw entry.mistake(
          Text.format(
              "the time goes back from %s to %s; sort the lines, pass one file for each party, or declare a \"clockSkew\"",
              shared.clock.time(time), shared.clock.time(given)));
    }
    furthestBack = Math.max(furthestBack, time - given);
    time = Math.max(time, given);
    latest[party] = Math.max(latest[party], given);
    return latest[party];
  }

  /** The time of the last line that was skipped, or 0 if it has none like ours. */
  private long lastSignOfLife() {
    try {
      return lastSkipped == null ? 0 : Times.time(lastSkipped, "time", shared.clock);
    } catch (BadInput unlikeOurs) {
      return 0;
    }
  }

  private void see(@Nullable PartyId party, Entry entry, boolean deed) {
    firstDeed = firstDeed == null && deed ? entry : firstDeed;
    if (party != null && !isNamed.get(party.number())) {
      isNamed.set(party.number());
      named.add(party);
    }
    ofSeveral = ofSeveral || party == null || named.size() > 1;
  }

  private void refuseAfterTorn() {
    if (torn != null) {
      throw new BadInput(
          tornAt(torn)
              + "; mend or delete it or, if the node was killed there, put a \"crashed\" line after it");
    }
  }

  private static String tornAt(Place place) {
    return place + ": the line is torn: it stops halfway, as a kill leaves it";
  }
}

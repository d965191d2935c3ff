package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Clock;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Gives the lines of one trace that count to its protocol's monitors, as they come. */
final class TraceReader<F extends @NonNull Object> {
  private final TraceFormat<F> format;
  private final List<TraceSource> sources;
  private final List<String> dissent;
  private final List<TraceFile> files;
  private final Roster roster;
  private final Vocabulary vocabulary;
  private final Clock clock;
  private final Sketch sketch;
  private final boolean draws;

  /** Whether the parties are called p1 and onwards, and someone else tells the story. */
  private final boolean simulated;

  private final Breaches breaches;
  private final Increments logs;
  private final TraceSession<F> session;
  private final Monitor<F> picture;
  private final Set<Property> waived = new HashSet<>();
  private final Attendance attendance;
  private final Timeline timeline;

  private final Downtime downtime;

  /** The file that ends first, of those that matter. */
  private Merge.@Nullable Ending shortest;

  private long now = -1;

  /** The time of the last line that is no conclusion. */
  private long lastAct = Long.MIN_VALUE;

  private long events;

  TraceReader(
      TraceFormat<F> format, List<TraceSource> all, Entry first, Sketch sketch, boolean simulated) {
    this.format = format;
    this.simulated = simulated;
    this.sketch = sketch;
    this.draws = sketch.admits(0);
    this.sources =
        all.stream()
            .filter(source -> source.header.filter(own -> Headers.isFaulty(own, first)).isEmpty())
            .toList();
    this.dissent = Headers.dissent(all, first);
    Roster roster = new Roster(first);
    Vocabulary vocabulary =
        new Vocabulary(
            format,
            first.has(Fields.IGNORE.name()) ? first.texts(Fields.IGNORE.name()) : List.of(),
            !simulated);
    if (!simulated) {
      sources.forEach(source -> source.header.ifPresent(vocabulary::checkHeader));
    }
    Clock clock =
        simulated
            ? Clock.TIMESLOTS
            : ClockChoice.of(format, first, firstLines(sources, first, vocabulary));
    Function<PartyId, String> names = simulated ? PartyId::toString : roster::name;
    this.roster = roster;
    this.vocabulary = vocabulary;
    this.clock = clock;
    this.breaches = Breaches.ofTrace(names, clock);
    Line header = new Line(first, roster, new Increments(Log.empty()), clock);
    this.session = format.sessions().apply(header, breaches);
    this.logs = new Increments(header.get(Fields.GENESIS));
    sketch.lanes(roster.all().stream().map(names).toList());
    this.picture = session.picture().apply(sketch);
    TraceFile.Shared shared = new TraceFile.Shared(roster, vocabulary, clock, session.faulty());
    this.files = sources.stream().map(source -> new TraceFile(source, shared)).toList();
    this.timeline = new Timeline(files);
    this.downtime = new Downtime(session.judge(), sketch, roster, clock.skew());
    this.attendance = new Attendance(roster);
    for (String name : header.get(Fields.WAIVE)) {
      Optional<Property> named = format.property(name);
      header.require(
          named.isPresent(),
          Text.format(
              "\"waive\" names %s, which is no property of %s",
              Entry.quoted(name), format.protocol()));
      named.ifPresent(waived::add);
    }
  }

  TraceReport read(List<String> notes) {
    for (F fact : session.course().atStart()) {
      session.judge().observe(0, fact);
      picture.observe(0, fact);
    }
    session.faulty().forEach(party -> sketch.corrupt(0, party));
    files.forEach(file -> Optional.ofNullable(file.self()).ifPresent(attendance::hear));
    Optional<String> beyond;
    try (timeline) {
      beyond = readLines();
      timeline.awaitReader();
    }
    if (beyond.isEmpty()) {
      findShortest(Long.MAX_VALUE);
    }
    Merge.Ending ending = shortest;
    if (ending == null || ending.horizon() >= Math.min(now, ending.last())) {
      passTime(ending == null ? now : ending.horizon());
    }
    Optional<String> incomplete =
        Optional.ofNullable(ending)
            .flatMap(end -> end.file().cut())
            .or(() -> beyond)
            .or(downtime::gap);
    // A part of a trace never holds, but it could blame a party whose file was forgotten.
    boolean matters = incomplete.isEmpty() || breaches.any() && files.size() > 1;
    if (matters && events > 0 && (files.size() > 1 || files.get(0).self() != null)) {
      files.forEach(file -> file.named().forEach(attendance::hear));
      attendance.requireEveryone(files, session.faulty());
    }
    return report(
        incomplete.or(
            () ->
                events > 0
                    ? Optional.empty()
                    : Optional.of("the trace has no events of a correct party")),
        notes);
  }

  /** Says why it stopped before the last, if it did. */
  private Optional<String> readLines() {
    TimedLine doubtful = null;
    for (List<TimedLine> lines = timeline.next(); !lines.isEmpty(); lines = timeline.next()) {
      for (TimedLine line : lines) {
        if (counts(line)) {
          findShortest(Math.min(line.time(), line.written()));
          Merge.Ending ending = shortest;
          if (ending != null) {
            return Optional.of(
                Text.format(
                    "%s ends at t=%s, but %s goes on at t=%s",
                    ending.file().name(),
                    clock.time(ending.horizon()),
                    line.entry().place(),
                    clock.time(line.written())));
          }
          doubtful = isAmidOthers(line) ? line : null;
          if (doubtful == null) {
            take(line);
          }
        }
      }
    }
    // The last of its kind is after all else, by the format's rule.
    Optional.ofNullable(doubtful).ifPresent(this::take);
    return Optional.empty();
  }

  /** Whether it says that all have acted, and the skew leaves open which lines came before it. */
  private boolean isAmidOthers(TimedLine line) {
    return line.role() == Role.CONCLUSION && lastAct > line.written() - clock.skew();
  }

  /** Nothing counts that a faulty party says, in its lines or in its file. */
  private boolean counts(TimedLine line) {
    return !isFaulty(line.party()) && !isFaulty(line.file().self());
  }

  private boolean isFaulty(@Nullable PartyId party) {
    return party != null && session.course().isFaulty(party);
  }

  /** Looks at the files that tell nothing of this time. */
  private void findShortest(long time) {
    for (Merge.Ending ending = timeline.endedBefore(time);
        ending != null;
        ending = timeline.endedBefore(time)) {
      if (ending.mistake().isPresent() && !isFaulty(ending.file().self())) {
        throw ending.mistake().get();
      }
      TraceFile file = ending.file();
      boolean gone =
          files.size() > 1
              && ending
                  .file()
                  .owner()
                  .filter(
                      owner ->
                          session.faulty().contains(owner)
                              || session.course().isGone(owner)
                              || downtime.explainsEnd(owner, file))
                  .isPresent();
      shortest = shortest == null && !gone ? ending : shortest;
    }
  }

  private void advanceTo(long time) {
    if (now < 0 && !simulated) {
      sketch.begin(clock, time);
    }
    if (time > now) {
      passTime(time - 1);
      now = time;
    }
  }

  private void take(TimedLine line) {
    advanceTo(line.time());
    Entry entry = line.entry();
    PartyId party =
        line.kind().personal() && line.party() == null
            ? roster.party(entry, "party")
            : line.party();
    breaches.moveTo(entry.place());
    events++;
    lastAct = line.role() == Role.CONCLUSION ? lastAct : now;
    if (party != null && line.kind() == vocabulary.crashed) {
      downtime.crash(now, party, line);
    } else if (party != null && line.kind() == vocabulary.resumed) {
      downtime.resume(now, party, line);
    } else {
      boolean lost =
          party != null
              && downtime.any()
              && !downtime.isUpFor(now, party, line)
              && "submitted".equals(line.kind().name());
      observe(line, new Line(entry, roster, logs, clock, party), lost);
    }
    attendance.hear(line);
    if (draws && !simulated && sketch.admits(sketch.drawn(now))) {
      String name = entry.json().path("party").asText();
      sketch.step(
          new StoryLine(
              sketch.drawn(now), name, TraceWording.event(line.kind().name(), entry.json())));
    }
  }

  /**
   * The lines of an event that count as far as can be told, from now through so many ticks later.
   */
  private List<Line> ahead(String event, long ticks) {
    return timeline
        .through(now + ticks)
        .filter(line -> line.kind().name().equals(event) && counts(line))
        .map(line -> new Line(line.entry(), roster, logs, clock))
        .toList();
  }

  /** Ends the current timeslot, if one has begun, and the silent ones up to {@code through}. */
  private void passTime(long through) {
    if (now >= 0) {
      breaches.moveTo(Place.NOWHERE);
      session.judge().endOfTimeslot(now);
      if (through > now) {
        session.judge().endOfTimeslot(through);
      }
    }
  }

  private TraceReport report(Optional<String> incomplete, List<String> earlier) {
    RunResult result = session.judge().result(Set.of());
    if (incomplete.isPresent()) {
      List<Finding> findings = result.findings().stream().map(Finding::ofPart).toList();
      result = new RunResult(findings, result.outsideGuarantee(), Set.of());
    }
    List<String> notes = new ArrayList<>(earlier);
    notes.addAll(dissent);
    notes.addAll(
        vocabulary.notes(sources.stream().mapToLong(source -> source.reader.skipped()).sum()));
    files.forEach(file -> notes.addAll(file.notes()));
    if (!downtime.down().isEmpty()) {
      notes.add("down at the end, and so held to no deadline: " + breaches.names(downtime.down()));
    }
    if (clock.skew() > 0) {
      notes.add(
          "what could be either way within the clocks' skew of "
              + clock.span(clock.skew())
              + " is taken to be right");
    }
    return new TraceReport(
        format.protocol(),
        events,
        result,
        incomplete,
        waived,
        attendance.anyDeed() ? session.judge().mainProperties() : List.of(),
        notes);
  }

  /** For each file, those of its first lines that the judge will read. */
  private static List<List<Entry>> firstLines(
      List<TraceSource> sources, Entry header, Vocabulary vocabulary) {
    Set<String> faulty =
        header
            .json()
            .path("faulty")
            .valueStream()
            .map(JsonNode::asText)
            .collect(Collectors.toSet());
    return sources.stream()
        .map(
            source ->
                source.firstLines().stream()
                    .filter(
                        line ->
                            vocabulary.knows(line.json().path("event").asText())
                                && !(line.has("party")
                                    && faulty.contains(line.json().path("party").asText())))
                    .toList())
        .toList();
  }

  private void observe(TimedLine line, Line read, boolean lost) {
    for (F fact :
        session.course().read(format.events().get(line.kind().row()), read, this::ahead)) {
      if (lost) {
        session.judge().lost(now, fact);
        continue;
      }
      session.judge().observe(now, fact);
      if (draws && sketch.admits(sketch.drawn(now))) {
        picture.observe(sketch.drawn(now), fact);
      }
    }
  }
}

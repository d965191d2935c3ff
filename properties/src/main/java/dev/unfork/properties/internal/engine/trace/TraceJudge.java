package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.InputFile;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * Merges the files of a trace by time, and gives each line to its protocol's monitors as it comes.
 */
public final class TraceJudge<F extends @NonNull Object> {

  private record Head(TraceFile.Line line, int rank, int file) {}

  private final List<TraceFile> files;
  private final TraceFormat<F> format;
  private final List<String> kinds;
  private final Roster roster;
  private final Sketch sketch;

  /** Whether the parties are called p1 and onwards, and someone else tells the story. */
  private final boolean simulated;

  private final Breaches breaches;
  private final Increments logs;
  private final TraceSession<F> session;
  private final Monitor<F> monitors;
  private final Set<Property> waived = new HashSet<>();
  private final Set<String> heard = new HashSet<>();
  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(
          Comparator.<Head>comparingLong(head -> head.line.time())
              .thenComparingInt(Head::rank)
              .thenComparingInt(Head::file));

  /** The last time of which all files tell everything, and the file that sets it. */
  private long horizon = Long.MAX_VALUE;

  private String shortest = "";

  private TraceJudge(
      TraceFormat<F> format, List<TraceFile> files, Entry first, Sketch sketch, boolean simulated) {
    this.format = format;
    this.simulated = simulated;
    this.files = files;
    this.sketch = sketch;
    this.kinds = format.events().stream().map(EventType::name).toList();
    this.roster = new Roster(first);
    Function<PartyId, String> names = simulated ? PartyId::toString : roster::name;
    this.breaches = Breaches.ofTrace(names);
    Line header = new Line(first, roster, new Increments(Log.empty()));
    this.session = format.sessions().apply(header, breaches);
    this.logs = new Increments(header.get(Fields.GENESIS));
    sketch.lanes(roster.all().stream().map(names).toList());
    this.monitors = Monitor.all(List.of(session.judge(), session.picture().apply(sketch)));
    session.atStart().forEach(fact -> monitors.observe(0, fact));
    session.faulty().forEach(party -> sketch.corrupt(0, party));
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

  private static TraceFormat<?> formatOf(Entry header, List<TraceFormat<?>> formats) {
    if (header.number("format", 1, Integer.MAX_VALUE) != TraceFormat.VERSION) {
      throw header.mistake(
          Text.format(
              "format %s is unknown; this release reads format %s",
              header.text("format"), TraceFormat.VERSION));
    }
    header.require("protocol");
    List<String> ids = formats.stream().<String>map(TraceFormat::protocol).toList();
    return formats.get(ids.indexOf(header.choice("protocol", ids)));
  }

  /** Judges the streams, by their names, as one trace. It does not close them. */
  public static TraceReport judge(List<TraceFormat<?>> formats, Map<String, InputStream> sources) {
    return judge(formats, sources, Sketch.none());
  }

  private static TraceReport judge(
      List<TraceFormat<?>> formats, Map<String, InputStream> sources, Sketch sketch) {
    List<TraceFile> files = new ArrayList<>();
    sources.forEach((name, bytes) -> files.add(new TraceFile(new EntryReader(name, bytes))));
    List<Entry> headers = files.stream().flatMap(file -> file.header().stream()).toList();
    if (headers.isEmpty()) {
      Optional<Entry> first = files.stream().flatMap(file -> file.headless().stream()).findFirst();
      if (first.isPresent()) {
        throw first
            .get()
            .mistake("the first line must be the header, with \"format\" and \"protocol\"");
      }
      String names = String.join(", ", sources.keySet());
      throw new BadInput(names + ":1: there is no whole line; a trace starts with its header");
    }
    TraceJudge<?> judge =
        new TraceJudge<>(formatOf(headers.get(0), formats), files, headers.get(0), sketch, false);
    headers.forEach(header -> judge.checkAgrees(header, headers.get(0)));
    return judge.read();
  }

  /** Judges the lines of a simulated run, of which the first is the header, and draws them. */
  public static TraceReport judge(
      TraceFormat<?> format, Iterator<? extends JsonNode> lines, Sketch sketch) {
    TraceFile file = new TraceFile(new Entries.InMemory(lines));
    return new TraceJudge<>(format, List.of(file), file.header().orElseThrow(), sketch, true)
        .read();
  }

  /** Judges files, and standard input for the name "-", and draws them. */
  public static TraceReport judge(List<TraceFormat<?>> formats, List<Path> paths, Sketch sketch) {
    Map<String, InputStream> sources = new LinkedHashMap<>();
    try {
      for (Path path : paths) {
        String name = "-".equals(path.toString()) ? "standard input" : path.toString();
        if (sources.containsKey(name)) {
          throw new BadInput(name + " is given twice");
        }
        sources.put(name, "-".equals(path.toString()) ? System.in : InputFile.open(path));
      }
      return judge(formats, sources, sketch);
    } finally {
      sources.values().stream().filter(stream -> stream != System.in).forEach(TraceJudge::close);
    }
  }

  private TraceReport read() {
    IntStream.range(0, files.size()).forEach(this::advance);
    long now = -1;
    long events = 0;
    Set<String> faulty = session.faulty().stream().map(roster::name).collect(Collectors.toSet());
    Optional<String> beyond = Optional.empty();
    while (!heads.isEmpty() && beyond.isEmpty()) {
      Head head = heads.remove();
      TraceFile.Line line = head.line;
      if (line.time() > horizon) {
        String sentence = "%s ends at t=%s, but %s goes on at t=%s";
        beyond =
            Optional.of(
                Text.format(sentence, shortest, horizon, line.entry().place(), line.time()));
      } else {
        passTime(now, line.time() - 1);
        now = line.time();

        breaches.moveTo(line.entry().place());
        Line read = new Line(line.entry(), roster, logs);
        for (F fact : session.reader().apply(format.events().get(head.rank), read)) {
          monitors.observe(now, fact);
        }
        String party = line.entry().json().path("party").asText();
        heard.add(party);
        if (!simulated && sketch.admits(now)) {
          sketch.step(
              new StoryLine(now, party, TraceWording.event(line.event(), line.entry().json())));
        }
        events += faulty.contains(party) ? 0 : 1;
        advance(head.file);
      }
    }
    long last = horizon == Long.MAX_VALUE ? now : horizon;
    passTime(now, last);
    Optional<String> incomplete =
        files.stream()
            .filter(file -> file.name().equals(shortest) && file.isCut())
            .findFirst()
            .map(file -> file.name() + " breaks off before its end line");
    if (incomplete.isEmpty() && beyond.isEmpty() && events > 0) {
      checkEveryoneIsHeard();
    }
    Optional<String> unseen =
        events == 0 ? Optional.of("the trace has no events of a correct party") : beyond;
    return report(events, incomplete.or(() -> unseen));
  }

  /** Ends the timeslot {@code from}, if it has begun, and the silent ones up to {@code through}. */
  private void passTime(long from, long through) {
    if (from >= 0 && through >= from) {
      breaches.moveTo(Place.NOWHERE);
      session.judge().endOfTimeslot(from);
      if (through > from) {
        session.judge().endOfTimeslot(through);
      }
    }
  }

  private void advance(int index) {
    TraceFile file = files.get(index);
    Optional<TraceFile.Line> next = file.next();
    if (next.isPresent()) {
      TraceFile.Line line = next.get();
      int rank = kinds.indexOf(line.event());
      if (rank < 0) {
        String known = String.join(", ", new LinkedHashSet<>(kinds));
        String cause =
            Text.format(
                "there is no event %s in %s; choose from %s, end",
                Entry.quoted(line.event()), format.protocol(), known);
        throw line.entry().mistake(cause);
      }
      heads.add(new Head(line, rank, index));
    } else if (file.horizon().orElse(Long.MAX_VALUE) < horizon && !isOfSomeoneGone(file)) {
      horizon = file.horizon().getAsLong();
      shortest = file.name();
    }
  }

  private boolean isOfSomeoneGone(TraceFile file) {
    return files.size() > 1
        && file.self().isPresent()
        && session.isGone().test(roster.party(file.header().orElseThrow(), "self"));
  }

  private void checkAgrees(Entry header, Entry first) {
    if (header.has("self")) {
      heard.add(roster.name(roster.party(header, "self")));
    }
    List<String> shared = new ArrayList<>(List.of("format", "protocol", "parties"));
    TraceFormat.COMMON_FIELDS.forEach(field -> shared.add(field.name()));
    format.headerFields().forEach(field -> shared.add(field.name()));
    for (String field : shared) {
      if (!header.json().path(field).equals(first.json().path(field))) {
        throw header.mistake("\"" + field + "\" differs from that of " + first.place());
      }
    }
  }

  // With a file for each party, one that was forgotten would pass for a party that did nothing.
  private void checkEveryoneIsHeard() {
    if (files.size() > 1 || files.get(0).self().isPresent()) {
      for (PartyId party : roster.all()) {
        if (!session.faulty().contains(party) && !heard.contains(roster.name(party))) {
          throw new BadInput(
              Text.format(
                  "%s:1: no file is that of %s or has a line of it; pass its file too",
                  files.get(0).name(), Entry.quoted(roster.name(party))));
        }
      }
    }
  }

  private TraceReport report(long events, Optional<String> incomplete) {
    RunResult result = session.judge().result(Set.of());
    if (incomplete.isPresent()) {
      List<Finding> findings = result.findings().stream().map(Finding::ofPart).toList();
      result = new RunResult(findings, result.outsideGuarantee(), Set.of());
    }
    return new TraceReport(format.protocol(), events, result, incomplete, waived);
  }

  private static void close(InputStream stream) {
    try {
      stream.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Merges the files of a trace by time, and gives each line to its protocol's monitors as it comes.
 */
public final class TraceJudge {
  /** The version that is written, and the newest that is read. */
  public static final int FORMAT = 1;

  private static final List<String> COMMON_FIELDS =
      List.of(
          "format",
          "protocol",
          "parties",
          "faulty",
          "stakes",
          "genesis",
          "maxDelay",
          "gst",
          "waive");

  private record Head(TraceFile.Line line, int rank, int file) {}

  private final List<TraceFile> files;
  private final Protocol<?> protocol;
  private final List<String> kinds;
  private final Roster roster;
  private final Sketch sketch;
  private final Breaches breaches;
  private final TraceFormat.Session session;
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

  private TraceJudge(List<TraceFile> files, Entry header, Sketch sketch) {
    this.files = files;
    this.sketch = sketch;
    if (header.number("format", 1, Integer.MAX_VALUE) != FORMAT) {
      throw header.mistake(
          "format " + header.text("format") + " is unknown; this release reads format " + FORMAT);
    }
    header.text("protocol");
    this.protocol =
        Protocols.named(
            header.choice("protocol", Protocols.all().stream().map(Protocol::id).toList()));
    this.kinds = protocol.traceFormat().events();
    this.roster = new Roster(header);
    this.breaches = Breaches.ofTrace(roster::name);
    sketch.lanes(roster.all().stream().map(roster::name).toList());
    this.session = protocol.traceFormat().open(header, roster, breaches, sketch);
    session.faulty().forEach(party -> sketch.corrupt(0, party));
    for (String name : header.has("waive") ? header.texts("waive") : List.<String>of()) {
      waived.add(
          protocol.properties().stream()
              .filter(p -> p.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      header.mistake(
                          "\"waive\" names "
                              + Entry.quoted(name)
                              + ", which is no property of "
                              + header.text("protocol"))));
    }
  }

  /** Judges the streams, by their names, as one trace. It does not close them. */
  public static TraceReport judge(Map<String, InputStream> sources) {
    return judge(sources, Sketch.none());
  }

  private static TraceReport judge(Map<String, InputStream> sources, Sketch sketch) {
    List<TraceFile> files = new ArrayList<>();
    sources.forEach((name, bytes) -> files.add(new TraceFile(name, bytes)));
    List<Entry> headers = files.stream().flatMap(file -> file.header().stream()).toList();
    if (headers.isEmpty()) {
      throw files.stream()
          .flatMap(file -> file.headless().stream())
          .findFirst()
          .map(
              entry ->
                  entry.mistake(
                      "the first line must be the header, with \"format\" and \"protocol\""))
          .orElseGet(
              () ->
                  new BadInput(
                      String.join(", ", sources.keySet())
                          + ":1: there is no whole line; a trace starts with its header"));
    }
    TraceJudge judge = new TraceJudge(files, headers.get(0), sketch);
    headers.forEach(header -> judge.checkAgrees(header, headers.get(0)));
    return judge.read();
  }

  /** Judges files, and standard input for the name "-", and draws them. */
  public static TraceReport judge(List<Path> paths, Sketch sketch) {
    Map<String, InputStream> sources = new LinkedHashMap<>();
    try {
      for (Path path : paths) {
        String name = "-".equals(path.toString()) ? "standard input" : path.toString();
        if (sources.containsKey(name)) {
          throw new BadInput(name + " is given twice");
        }
        sources.put(name, "-".equals(path.toString()) ? System.in : open(path));
      }
      return judge(sources, sketch);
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
        beyond =
            Optional.of(
                shortest
                    + " ends at t="
                    + horizon
                    + ", but "
                    + line.entry().place()
                    + " goes on at t="
                    + line.time());
      } else {
        passTime(now, line.time() - 1);
        now = line.time();

        breaches.moveTo(line.entry().place());
        session.read(now, line.event(), line.entry());
        String party = line.entry().json().path("party").asText();
        heard.add(party);
        if (sketch.admits(now)) {
          sketch.step(new StoryLine(now, party, TraceWording.event(line.event(), line.entry())));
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
    return report(
        events,
        session.conclude(),
        incomplete.isPresent()
            ? incomplete
            : events == 0 ? Optional.of("the trace has no events of a correct party") : beyond);
  }

  /** Ends the timeslot {@code from}, if it has begun, and the silent ones up to {@code through}. */
  private void passTime(long from, long through) {
    if (from >= 0 && through >= from) {
      breaches.moveTo(Place.NOWHERE);
      session.endOfTimeslot(from);
      if (through > from) {
        session.endOfTimeslot(through);
      }
    }
  }

  private void advance(int index) {
    TraceFile file = files.get(index);
    Optional<TraceFile.Line> next = file.next();
    if (next.isPresent()) {
      int rank = kinds.indexOf(next.get().event());
      if (rank < 0) {
        throw next.get()
            .entry()
            .mistake(
                "there is no event "
                    + Entry.quoted(next.get().event())
                    + " in "
                    + protocol.id()
                    + "; choose from "
                    + String.join(", ", kinds)
                    + ", end");
      }
      heads.add(new Head(next.get(), rank, index));
    } else if (file.horizon().orElse(Long.MAX_VALUE) < horizon && !isOfSomeoneGone(file)) {
      horizon = file.horizon().getAsLong();
      shortest = file.name();
    }
  }

  private boolean isOfSomeoneGone(TraceFile file) {
    return files.size() > 1
        && file.header()
            .filter(header -> header.has("self") && session.isGone(roster.party(header, "self")))
            .isPresent();
  }

  private void checkAgrees(Entry header, Entry first) {
    if (header.has("self")) {
      heard.add(roster.name(roster.party(header, "self")));
    }
    for (String field :
        Stream.concat(COMMON_FIELDS.stream(), protocol.traceFormat().headerFields().stream())
            .toList()) {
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
              files.get(0).name()
                  + ":1: no file is that of "
                  + Entry.quoted(roster.name(party))
                  + " or has a line of it; pass its file too");
        }
      }
    }
  }

  private TraceReport report(long events, RunResult result, Optional<String> incomplete) {
    List<Finding> findings =
        result.findings().stream()
            .map(
                f ->
                    incomplete.isPresent() && f.status() == Finding.Status.HOLDS
                        ? new Finding(
                            f.property(),
                            Finding.Status.UNDECIDED,
                            Optional.empty(),
                            List.of(),
                            Optional.empty(),
                            OptionalLong.empty())
                        : f)
            .toList();
    return new TraceReport(
        protocol.id(),
        events,
        new RunResult(findings, result.outsideGuarantee(), Set.of()),
        incomplete,
        waived);
  }

  private static InputStream open(Path path) {
    try {
      return Files.newInputStream(path);
    } catch (IOException failure) {
      throw new BadInput(path + ": cannot be read (" + AtomicFile.cause(failure) + ")", failure);
    }
  }

  private static void close(InputStream stream) {
    try {
      stream.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

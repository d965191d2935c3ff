package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The lines of all files in one order, which does not depend on how the parties' lines are spread
 * over the files.
 */
final class Merge {
  /**
   * A file that has no more lines, perhaps because of a mistake, and the last time of which it
   * tells all.
   */
  record Ending(TraceFile file, long horizon, Optional<BadInput> mistake) {
    /** The last time of which it tells anything. */
    long last() {
      return Math.max(horizon, file.time());
    }
  }

  /** The lines of one time that must keep their order. */
  private record Author(int party, TraceFile file) {}

  private static final Comparator<TimedLine> BY_TURN =
      Comparator.<TimedLine>comparingInt(line -> line.role().turn)
          .thenComparingInt(line -> line.kind().row())
          .thenComparingInt(Merge::number)
          .thenComparing(line -> line.file().name());

  private final PriorityQueue<TraceFile> open =
      new PriorityQueue<>(Comparator.comparingLong(TraceFile::time).thenComparing(TraceFile::name));
  private final NavigableMap<Long, List<TimedLine>> byTime = new TreeMap<>();
  private final PriorityQueue<Ending> endings =
      new PriorityQueue<>(
          Comparator.comparingLong(Ending::last)
              .thenComparingLong(Ending::horizon)
              .thenComparing(ending -> ending.file.name()));
  private List<TimedLine> current = List.of();

  Merge(List<TraceFile> files) {
    open.addAll(files);
  }

  /** The lines of the next time; none after the last. */
  List<TimedLine> next() {
    while (!open.isEmpty()
        && (byTime.isEmpty() || open.element().earliestToCome() <= byTime.firstKey())) {
      readOn();
    }
    Map.Entry<Long, List<TimedLine>> first = byTime.pollFirstEntry();
    current = first == null ? List.of() : ordered(first.getValue());
    return current;
  }

  /** The lines from the current time through a later one. */
  Stream<TimedLine> through(long time) {
    while (!open.isEmpty() && open.element().earliestToCome() <= time) {
      readOn();
    }
    return Stream.concat(
        current.stream(), byTime.headMap(time, true).values().stream().flatMap(List::stream));
  }

  /** Takes the next of the files that tell nothing of this time; null if there is none. */
  @Nullable Ending endedBefore(long time) {
    return endings.isEmpty() || endings.element().last() >= time ? null : endings.remove();
  }

  /** Reads the file that lags, until it has passed the time at which it stood. */
  private void readOn() {
    TraceFile file = open.remove();
    long stood = file.time();
    try {
      List<TimedLine> lines = List.of();
      do {
        TimedLine line = file.next();
        if (line == null) {
          endings.add(new Ending(file, file.horizon(), Optional.empty()));
          return;
        }
        if (lines.isEmpty() || lines.get(0).time() != line.time()) {
          lines = byTime.computeIfAbsent(line.time(), time -> new ArrayList<>());
        }
        lines.add(line);
      } while (file.time() == stood);
      open.add(file);
    } catch (BadInput mistake) {
      endings.add(new Ending(file, file.time(), Optional.of(mistake)));
    }
  }

  /**
   * The environment's opening lines, the parties' lines, and the closing ones. Each party's keep
   * their order.
   */
  private static List<TimedLine> ordered(List<TimedLine> lines) {
    int sorted = 1;
    while (sorted < lines.size()
        && BY_TURN.compare(lines.get(sorted - 1), lines.get(sorted)) <= 0) {
      sorted++;
    }
    if (sorted == lines.size()) {
      return lines;
    }
    // A line of several parties at once is in order with each.
    boolean joint = lines.stream().anyMatch(line -> line.role().turn == 0 && line.party() == null);
    Map<Author, Deque<TimedLine>> sequences = new HashMap<>();
    List<TimedLine> all = new ArrayList<>();
    boolean announced = false;
    for (TimedLine line : lines) {
      announced |= announces(line);
      Author author = new Author(joint ? 0 : number(line), line.file());
      (line.role().turn == 0 ? sequences.computeIfAbsent(author, first -> new ArrayDeque<>()) : all)
          .add(line);
    }
    all.sort(BY_TURN);
    List<TimedLine> own =
        announced ? takeBeforeAnnouncements(sequences.values()) : new ArrayList<>();
    PriorityQueue<Deque<TimedLine>> heads =
        new PriorityQueue<>(Comparator.comparing(Deque::getFirst, BY_TURN));
    heads.addAll(sequences.values());
    while (!heads.isEmpty()) {
      Deque<TimedLine> sequence = heads.remove();
      own.add(sequence.removeFirst());
      if (!sequence.isEmpty()) {
        heads.add(sequence);
      }
    }
    all.addAll((int) all.stream().filter(line -> line.role().turn < 0).count(), own);
    return all;
  }

  /**
   * What parties did before they logged an announcement goes first, so that it is made at one point
   * for all.
   */
  private static List<TimedLine> takeBeforeAnnouncements(Collection<Deque<TimedLine>> sequences) {
    List<TimedLine> taken = new ArrayList<>();
    for (Deque<TimedLine> sequence : sequences) {
      if (sequence.stream().anyMatch(Merge::announces)) {
        while (!announces(sequence.getFirst())) {
          taken.add(sequence.removeFirst());
        }
      }
    }
    // The sort is stable, so each party's lines keep their order.
    taken.sort(Comparator.comparingInt(Merge::number));
    return taken;
  }

  private static boolean announces(TimedLine line) {
    return line.kind().role() == Role.ANNOUNCEMENT;
  }

  private static int number(TimedLine line) {
    PartyId party = line.party();
    return party == null ? 0 : party.number();
  }
}

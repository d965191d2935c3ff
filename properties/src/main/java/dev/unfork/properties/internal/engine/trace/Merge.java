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

  private static final int BATCH_CHARS = 1 << 17;
  private static final Comparator<TimedLine> BY_TURN = Merge::compare;

  private final PriorityQueue<TraceFile> open =
      new PriorityQueue<>(Comparator.comparingLong(TraceFile::time).thenComparing(TraceFile::name));
  private final NavigableMap<Long, List<TimedLine>> byTime = new TreeMap<>();
  private final List<Ending> endings = new ArrayList<>();
  private long charsRead;

  Merge(List<TraceFile> files) {
    open.addAll(files);
  }

  /**
   * What some more of the files' text gives.
   *
   * @param times the lines of each of the next times
   * @param endings the files that have ended meanwhile
   * @param last whether all is read
   */
  record Batch(List<List<TimedLine>> times, List<Ending> endings, boolean last) {}

  Batch next() {
    List<List<TimedLine>> times = new ArrayList<>();
    long enough = charsRead + BATCH_CHARS;
    while (!(open.isEmpty() && byTime.isEmpty()) && (charsRead < enough || times.isEmpty())) {
      Map.Entry<Long, List<TimedLine>> first = byTime.firstEntry();
      if (first == null || !open.isEmpty() && open.element().earliestToCome() <= first.getKey()) {
        readOn();
      } else {
        byTime.pollFirstEntry();
        times.add(ordered(first.getValue()));
      }
    }
    Batch batch = new Batch(times, List.copyOf(endings), open.isEmpty() && byTime.isEmpty());
    endings.clear();
    return batch;
  }

  /** Reads the file that lags, until it has passed the time at which it stood. */
  private void readOn() {
    TraceFile file = open.remove();
    long stood = file.time();
    long before = file.charsRead();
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
    } finally {
      charsRead += file.charsRead() - before;
    }
  }

  /**
   * The environment's opening lines, the parties' lines, and the closing ones. Each party's keep
   * their order.
   */
  private static List<TimedLine> ordered(List<TimedLine> lines) {
    int sorted = 1;
    while (sorted < lines.size() && compare(lines.get(sorted - 1), lines.get(sorted)) <= 0) {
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

  private static int compare(TimedLine one, TimedLine other) {
    int order = Integer.compare(one.role().turn, other.role().turn);
    order = order != 0 ? order : Integer.compare(one.kind().row(), other.kind().row());
    order = order != 0 ? order : Integer.compare(number(one), number(other));
    return order != 0 || one.file() == other.file()
        ? order
        : one.file().name().compareTo(other.file().name());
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

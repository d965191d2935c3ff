package dev.unfork.properties.internal.engine.sim;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** How long the messages between correct parties have taken. */
final class DelayRecord {
  /** The bound Δ against which GST is measured. */
  final long delta;

  /** For each delay, since when the first message that took it was owed. */
  private final SortedMap<Long, Long> firstOwed = new TreeMap<>();

  private long longest;
  private long gst;

  /** One for a run in which the last correct party starts at this time. */
  DelayRecord(long delta, long lastStart) {
    this.delta = delta;
    this.gst = lastStart;
  }

  void add(long owedSince, long arrival) {
    long taken = arrival - owedSince;
    longest = Math.max(longest, taken);
    if (taken > 1) {
      firstOwed.merge(taken, owedSince, Math::min);
    }
    gst = taken > delta ? Math.max(gst, arrival - delta) : gst;
  }

  Timing timing(long bound) {
    long first =
        longest > Math.max(1, bound) ? Collections.min(firstOwed.tailMap(bound + 1).values()) : 0;
    return new Timing(longest, gst, bound, first + bound);
  }
}

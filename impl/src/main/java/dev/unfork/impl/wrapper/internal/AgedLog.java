package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Log;
import io.vavr.Tuple2;
import io.vavr.collection.List;

/**
 * The finalized log, and since when each part of it has been there.
 *
 * @param marks newest first; the first {@code length} entries have stood since a mark's time
 */
public record AgedLog(Log log, List<Mark> marks) {
  /** A length that the log reached, and when. */
  public record Mark(int length, long since) {}

  static AgedLog of(Log genesis) {
    return new AgedLog(genesis, List.of(new Mark(genesis.length(), 0)));
  }

  /** Replaces the log. Ages past {@code memory} are not told apart. */
  AgedLog replace(Log replacement, long now, long memory) {
    int kept = log.commonPrefix(replacement).length();
    Tuple2<List<Mark>, List<Mark>> split = marks.span(mark -> mark.since > now - memory);
    List<Mark> clipped =
        split
            ._1()
            .appendAll(split._2().take(1))
            .map(m -> new Mark(Math.min(m.length, kept), m.since));
    return new AgedLog(replacement, clipped.prepend(new Mark(replacement.length(), now)));
  }

  /** The longest prefix that the log has extended ever since the given time. */
  public Log heldSince(long time) {
    return log.take(marks.find(mark -> mark.since <= time).map(Mark::length).getOrElse(0));
  }
}

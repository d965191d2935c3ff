package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One file of a trace: perhaps a header, then events in the order of their times, and an end line.
 */
final class TraceFile {
  /** The next event of a file. */
  record Line(long time, String event, Entry entry) {}

  private static final String END = "end";

  private final Entries reader;
  private final Optional<Entry> header;
  private Optional<Entry> unread;
  private long time;
  private boolean ended;
  private OptionalLong completeThrough = OptionalLong.empty();
  private boolean hasEvents;

  TraceFile(Entries reader) {
    this.reader = reader;
    Optional<Entry> first = reader.next();
    this.header = first.filter(entry -> !entry.has("event"));
    this.unread = header.isPresent() ? Optional.empty() : first;
  }

  String name() {
    return reader.name();
  }

  Optional<Entry> header() {
    return header;
  }

  /** The first line, if that is an event. */
  Optional<Entry> headless() {
    return unread;
  }

  /** The party of the lines that name none. */
  Optional<String> self() {
    return header.filter(entry -> entry.has("self")).map(entry -> entry.text("self"));
  }

  /** Nothing after the last event. */
  Optional<Line> next() {
    Optional<Entry> next = unread.or(reader::next);
    unread = Optional.empty();
    if (next.isEmpty()) {
      return Optional.empty();
    }
    Entry entry = next.get();
    if (ended || !entry.has("event") && entry.has("format")) {
      throw entry.mistake(
          (ended ? "nothing may follow the end line" : "a header may only be the first line")
              + "; pass several files one by one");
    }
    String event = entry.text("event");
    ended = END.equals(event);
    if (!ended || entry.has("time")) {
      long now = entry.number("time", 0, Entry.MAX_TIME);
      if (now < time) {
        throw entry.mistake(
            Text.format(
                "the time goes back from %s to %s; sort the lines, or pass one file for each party",
                time, now));
      }
      time = now;
      completeThrough = ended ? OptionalLong.of(now) : completeThrough;
    }
    hasEvents |= !ended;
    if (!ended && !entry.has("party") && header.isPresent()) {
      self().ifPresent(self -> ((ObjectNode) entry.json()).put("party", self));
    }
    return ended ? next() : Optional.of(new Line(time, event, entry));
  }

  /**
   * Once it has been read: whether something may be missing. A file that holds only the shared
   * header needs no end.
   */
  boolean isCut() {
    return reader.isBrokenOff() || !ended && (hasEvents || header.isEmpty() || self().isPresent());
  }

  /** Once it has been read: the last time of which it tells all, unless it tells all for ever. */
  OptionalLong horizon() {
    return isCut() ? OptionalLong.of(time - 1) : completeThrough;
  }
}

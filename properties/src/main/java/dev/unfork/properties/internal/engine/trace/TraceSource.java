package dev.unfork.properties.internal.engine.trace;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One file of a trace before its protocol is known: its header, and a look at its first lines. */
final class TraceSource {
  /** Among so many lines of a clock with fractions, one shows a fraction. */
  private static final int LOOKED_AT = 64;

  /** A logger may write this many lines of its own before the header. */
  private static final int BEFORE_HEADER = 1_000;

  final Entries reader;
  final Optional<Entry> header;
  private final Deque<Entry> unread = new ArrayDeque<>();

  /** What stopped the look ahead. It counts only if the judge gets that far. */
  private @Nullable BadInput mistake;

  TraceSource(Entries reader) {
    this.reader = reader;
    Entry first = reader.next();
    while (first != null && isLoggers(first) && unread.size() < BEFORE_HEADER) {
      unread.add(first);
      first = reader.next();
    }
    this.header =
        Optional.ofNullable(first)
            .filter(entry -> entry.json().isObject() && !entry.has("event") && !isLoggers(entry));
    if (first != null && header.isEmpty()) {
      unread.add(first);
    }
  }

  String name() {
    return reader.name();
  }

  /** The party of the lines that name none. */
  Optional<String> self() {
    return header.filter(entry -> entry.has("self")).map(entry -> entry.text("self"));
  }

  /** The first lines after the header. */
  List<Entry> firstLines() {
    try {
      while (unread.size() < LOOKED_AT && mistake == null) {
        Entry next = reader.next();
        if (next == null) {
          break;
        }
        unread.add(next);
      }
    } catch (BadInput found) {
      mistake = found;
    }
    return List.copyOf(unread);
  }

  @Nullable Entry next() {
    if (!unread.isEmpty()) {
      return unread.remove();
    }
    if (mistake != null) {
      throw mistake;
    }
    return reader.next();
  }

  /** Whether an object is a message of a logger, and no line of the trace. */
  static boolean isLoggers(Entry entry) {
    return !entry.has("event")
        && !entry.has("format")
        && Vocabulary.OF_A_LOGGER.stream().anyMatch(entry::has);
  }
}

package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A header, lines in the order of their times, and the time through which they are complete. */
record Trace(Fields header, List<Line> lines, long end) {
  /** Later than any time, and small enough to add a duration to. */
  static final long NEVER = Long.MAX_VALUE / 2;

  List<String> parties() {
    return header.texts("parties");
  }

  List<String> faulty() {
    return header.texts("faulty");
  }

  List<String> correct() {
    return without(parties(), faulty());
  }

  List<String> genesis() {
    return header.texts("genesis");
  }

  long gst() {
    return header.number("gst", 0);
  }

  /** When a message was first overdue: by default as soon as one can be, if any was. */
  long timelyBefore() {
    long bound = header.number("deltaStar", header.number("delta", NEVER));
    return header.number("maxDelay", 0) > bound ? header.number("lateFrom", bound) : NEVER;
  }

  long stake(List<String> some) {
    return some.stream().mapToLong(party -> header.number("stakes", party, 1)).sum();
  }

  /** The lines of these kinds, but for those of the faulty. */
  List<Line> events(String... kinds) {
    List<String> wanted = List.of(kinds);
    List<String> faulty = faulty();
    return where(lines, line -> wanted.contains(line.event()) && !faulty.contains(line.party()));
  }

  /** The first and the last time of each stretch in which no state changes. */
  List<Long> times() {
    return Stream.concat(
            lines.stream().flatMap(line -> Stream.of(line.time() - 1, line.time())), Stream.of(end))
        .filter(time -> time >= 0)
        .distinct()
        .toList();
  }

  /** What had happened by a time or, past the end, what would if all stayed silent. */
  Trace through(long time) {
    return new Trace(header, where(lines, line -> line.time() <= time), time);
  }

  Trace with(Fields other) {
    return new Trace(other, lines, end);
  }

  Trace with(List<Line> others) {
    return new Trace(header, others, end);
  }

  String text(Spelling spelling) {
    StringJoiner text = new StringJoiner("\n", "", "\n").add(header.json(spelling));
    lines.forEach(line -> text.add(line.json(spelling)));
    return text.add(new Line(lines.size(), end, "end", "", Fields.NONE).json(spelling)).toString();
  }

  @Override
  public String toString() {
    return "\n" + text(Spelling.PLAIN);
  }
}

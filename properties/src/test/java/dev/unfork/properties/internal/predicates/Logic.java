package dev.unfork.properties.internal.predicates;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The quantifiers and the relations on logs in which the predicates are written. */
final class Logic {
  private Logic() {}

  static <T> boolean some(List<T> items, Predicate<T> test) {
    for (T item : items) {
      if (test.test(item)) {
        return true;
      }
    }
    return false;
  }

  static <T> boolean all(List<T> items, Predicate<T> test) {
    return !some(items, test.negate());
  }

  /** Over all ordered pairs, also of an item with itself. */
  static <T> boolean someTwo(List<T> items, BiPredicate<T, T> test) {
    return some(items, one -> some(items, other -> test.test(one, other)));
  }

  static <T> List<T> where(List<T> items, Predicate<T> test) {
    List<T> found = new ArrayList<>(items);
    found.removeIf(test.negate());
    return found;
  }

  static <T, R> List<R> each(List<T> items, Function<T, R> part) {
    return items.stream().map(part).toList();
  }

  static <T> Optional<T> last(List<T> items, Predicate<T> test) {
    return where(items, test).stream().reduce((earlier, later) -> later);
  }

  static <T> List<T> without(List<T> items, List<T> others) {
    return where(items, item -> !others.contains(item));
  }

  static <T> List<T> plus(List<T> items, T item) {
    return both(items, List.of(item));
  }

  static <T> List<T> both(List<T> items, List<T> others) {
    return Stream.concat(items.stream(), others.stream()).toList();
  }

  static <T> boolean differ(List<T> items) {
    return Set.copyOf(items).size() > 1;
  }

  static <T> boolean repeats(List<T> items) {
    return Set.copyOf(items).size() < items.size();
  }

  static long firstTime(List<Line> lines, Predicate<Line> test) {
    return lines.stream().filter(test).mapToLong(Line::time).min().orElse(Trace.NEVER);
  }

  /** The log of the last of these lines that passes the test, or else the first log. */
  static List<String> lastLog(List<Line> lines, Predicate<Line> test, List<String> first) {
    return last(lines, test).map(Line::log).orElse(first);
  }

  static List<String> commonPrefix(List<String> one, List<String> other) {
    int length = 0;
    while (length < Math.min(one.size(), other.size())
        && one.get(length).equals(other.get(length))) {
      length++;
    }
    return one.subList(0, length);
  }

  static boolean isPrefix(List<String> prefix, List<String> log) {
    return commonPrefix(prefix, log).size() == prefix.size();
  }

  static boolean conflict(List<String> one, List<String> other) {
    return !isPrefix(one, other) && !isPrefix(other, one);
  }

  static boolean conflict(List<List<String>> logs) {
    return someTwo(logs, Logic::conflict);
  }

  /** Whether one of these lines takes something from its party's log before. */
  static boolean retracts(List<Line> lines, List<String> first) {
    return some(lines, line -> !isPrefix(logBefore(line, lines, first), line.log()));
  }

  /** The log that these lines had given a line's party before it. */
  static List<String> logBefore(Line line, List<Line> lines, List<String> first) {
    return lastLog(lines, own -> own.isOf(line.party()) && own.precedes(line), first);
  }
}

package dev.unfork.impl.internal;

import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a list's own methods do, for the paths that every message takes. Those make an iterator or a
 * stream, which for a few items costs several times as much as the work.
 */
public final class Lists {
  private Lists() {}

  /** As {@link List#forAll}. */
  public static <T> boolean forAll(List<T> items, Predicate<? super T> test) {
    for (List<T> rest = items; !rest.isEmpty(); rest = rest.tail()) {
      if (!test.test(rest.head())) {
        return false;
      }
    }
    return true;
  }

  /** As {@link List#count}. */
  public static <T> int count(List<T> items, Predicate<? super T> test) {
    int count = 0;
    for (List<T> rest = items; !rest.isEmpty(); rest = rest.tail()) {
      count += test.test(rest.head()) ? 1 : 0;
    }
    return count;
  }

  /** As {@link List#filter}. */
  public static <T> List<T> filter(List<T> items, Predicate<? super T> test) {
    List<T> kept = List.empty();
    for (List<T> rest = items; !rest.isEmpty(); rest = rest.tail()) {
      kept = test.test(rest.head()) ? kept.prepend(rest.head()) : kept;
    }
    return kept.size() == items.size() ? items : reverse(kept);
  }

  /** As {@link List#map}. */
  public static <T, U> List<U> map(List<T> items, Function<? super T, ? extends U> function) {
    List<U> mapped = List.empty();
    for (List<T> rest = items; !rest.isEmpty(); rest = rest.tail()) {
      mapped = mapped.prepend(function.apply(rest.head()));
    }
    return reverse(mapped);
  }

  /** As {@link List#reverse}. */
  public static <T> List<T> reverse(List<T> items) {
    if (items.size() <= 1) {
      return items;
    }
    List<T> reversed = List.empty();
    for (List<T> rest = items; !rest.isEmpty(); rest = rest.tail()) {
      reversed = reversed.prepend(rest.head());
    }
    return reversed;
  }

  /** As {@link List#sorted}: equal items keep their order. */
  public static <T> List<T> sorted(List<T> items, Comparator<? super T> order) {
    if (items.size() <= 1) {
      return items;
    }
    ArrayList<T> all = new ArrayList<>(items.size());
    for (List<T> rest = items; !rest.isEmpty(); rest = rest.tail()) {
      all.add(rest.head());
    }
    all.sort(order);
    List<T> sorted = List.empty();
    for (int index = all.size() - 1; index >= 0; index--) {
      sorted = sorted.prepend(all.get(index));
    }
    return sorted;
  }

  /** Of each row of items that the order holds equal, the first. */
  public static <T> List<T> withoutRepeats(List<T> sorted, Comparator<? super T> order) {
    List<T> kept = List.empty();
    for (List<T> rest = sorted; !rest.isEmpty(); rest = rest.tail()) {
      boolean repeats = !kept.isEmpty() && order.compare(kept.head(), rest.head()) == 0;
      kept = repeats ? kept : kept.prepend(rest.head());
    }
    return kept.size() == sorted.size() ? sorted : reverse(kept);
  }
}

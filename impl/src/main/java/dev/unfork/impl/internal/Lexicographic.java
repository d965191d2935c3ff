package dev.unfork.impl.internal;

import io.vavr.collection.List;
import java.util.Comparator;

/** The order of lists. */
public final class Lexicographic {
  private Lexicographic() {}

  /** A list comes before those that extend it. */
  public static <C> Comparator<List<C>> by(Comparator<? super C> order) {
    return (one, other) -> {
      List<C> left = one;
      List<C> right = other;
      while (left != right && !left.isEmpty() && !right.isEmpty()) {
        int first = left.head() == right.head() ? 0 : order.compare(left.head(), right.head());
        if (first != 0) {
          return first;
        }
        left = left.tail();
        right = right.tail();
      }
      return Boolean.compare(right.isEmpty(), left.isEmpty());
    };
  }
}

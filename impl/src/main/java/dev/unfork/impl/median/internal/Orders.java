package dev.unfork.impl.median.internal;

import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Value;
import io.vavr.collection.List;
import java.util.Comparator;

/** The total orders of the median rule. */
public final class Orders {
  private static final Comparator<Entry> ENTRIES =
      Comparator.<Entry>comparingLong(entry -> entry.command().client())
          .thenComparingLong(entry -> entry.command().sequence())
          .thenComparing(entry -> entry.command().payload().isDefined())
          .thenComparing(entry -> entry.command().payload().getOrElse(""))
          .thenComparingLong(Entry::round);
  private static final Comparator<List<Entry>> LOGS = lexicographic(ENTRIES);

  private Orders() {}

  /** A list comes before those that extend it. */
  public static <C> Comparator<List<C>> lexicographic(Comparator<? super C> order) {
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

  /** The median of an odd number of values. */
  public static <V> V middle(List<V> values, Comparator<? super V> order) {
    return values.sorted(order).get(values.size() / 2);
  }

  /** By the state, then the pre-committed commands, then the log. */
  static <S> int compare(Value<S> one, Value<S> other) {
    int order = Long.compare(one.state().forest().size(), other.state().forest().size());
    if (order == 0 && !one.state().digest().equals(other.state().digest())) {
      order = one.state().digest().toString().compareTo(other.state().digest().toString());
    }
    order = order == 0 ? LOGS.compare(one.precommitted(), other.precommitted()) : order;
    return order == 0 ? LOGS.compare(one.log(), other.log()) : order;
  }
}

package dev.unfork.impl.median.internal;

import dev.unfork.impl.internal.Lexicographic;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Value;
import io.vavr.collection.List;
import java.util.Comparator;

/** The total orders of the median rule. */
public final class Orders {
  /** By client, number, payload with null first, and round. */
  public static final Comparator<Entry> ENTRIES =
      Comparator.<Entry>comparingLong(entry -> entry.command().client())
          .thenComparingLong(entry -> entry.command().sequence())
          .thenComparing(entry -> entry.command().payload().isDefined())
          .thenComparing(entry -> entry.command().payload().getOrElse(""))
          .thenComparingLong(Entry::round);

  private static final Comparator<List<Entry>> LOGS = Lexicographic.by(ENTRIES);

  private Orders() {}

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

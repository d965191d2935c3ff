package dev.unfork.impl.median;

import dev.unfork.impl.internal.Lexicographic;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.function.Function;

/**
 * The (k, ℓ, f)-rule of Algorithm 2, and its instances. Each takes the replies of one round in the
 * order of the requests, which were drawn at random, so that the first ℓ are a random subset. Each
 * gives nothing for ⊥.
 *
 * @param requests k
 * @param replies ℓ
 */
public record Sampling(int requests, int replies) {
  /** The (6, 3) of the paper's theorems. */
  public static final Sampling USUAL = new Sampling(6, 3);

  /** Refuses what Algorithm 1 does. */
  public Sampling {
    if (replies < 3 || replies % 2 == 0 || requests < replies) {
      throw new IllegalArgumentException(
          "sampling needs an odd ℓ with k ≥ ℓ ≥ 3, not k = " + requests + " and ℓ = " + replies);
    }
  }

  /** Algorithm 2. */
  public <V, R> Option<R> apply(List<V> received, Function<List<V>, R> rule) {
    return received.size() < replies
        ? Option.none()
        : Option.some(rule.apply(received.take(replies)));
  }

  /** Algorithm 1. */
  public <V> Option<V> median(List<V> received, Comparator<? super V> order) {
    return apply(received, chosen -> middle(chosen, order));
  }

  /** Definition 3.5. */
  public <V> Option<V> priority(List<V> received, Comparator<? super V> order) {
    return apply(received, chosen -> chosen.maxBy(order).get());
  }

  /**
   * Algorithm 4, for whether a server has the news. As in its analysis, only ℓ replies are read.
   */
  public Option<Boolean> gossip(List<Boolean> received) {
    return priority(received, Comparator.naturalOrder());
  }

  /** Algorithm 3: the median log, and then the other commands in the order in which they came. */
  public <C> Option<List<C>> extended(
      List<List<C>> received, List<C> appended, Comparator<? super C> order) {
    return apply(
        received,
        chosen ->
            middle(chosen, Lexicographic.by(order))
                .appendAll(chosen.flatMap(log -> log))
                .appendAll(appended)
                .distinct());
  }

  private static <V> V middle(List<V> values, Comparator<? super V> order) {
    return values.sorted(order).get(values.size() / 2);
  }
}

package dev.unfork.properties.internal.engine.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** The random choices of a plan generator. */
public final class SeededRandom {
  private final SplittableRandom random;

  /** The same seed gives the same choices. */
  public SeededRandom(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** True with this probability. */
  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** A number in a range, ends included. */
  public int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** One of these numbers. */
  public int oneOf(int... numbers) {
    return numbers[random.nextInt(numbers.length)];
  }

  /** One of these items. */
  public <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  /** The items in a random order. */
  public <T> List<T> shuffled(Collection<T> items) {
    List<T> result = new ArrayList<>();
    items.forEach(item -> result.add(random.nextInt(result.size() + 1), item));
    return result;
  }

  /** So many of the items, in a random order. */
  public <T> List<T> sample(List<T> items, int count) {
    // With more faulty than the bound, a plan may ask for fewer than none, or more than there are.
    return shuffled(items).subList(0, Math.max(0, Math.min(items.size(), count)));
  }

  /** The same, with a count in a range. */
  public <T> List<T> sample(List<T> items, int least, int most) {
    return shuffled(items).subList(0, Math.min(items.size(), between(least, most)));
  }

  /** Each item with this probability. */
  public <T> List<T> some(List<T> items, double probability) {
    return items.stream().filter(item -> chance(probability)).toList();
  }

  /** At least one item: often exactly one, often all, and otherwise about half. */
  public <T> List<T> audience(List<T> items) {
    List<T> chosen = chance(0.55) ? List.of() : some(items, chance(0.5) ? 1 : 0.5);
    return chosen.isEmpty() ? Collections.singletonList(pick(items)) : chosen;
  }
}

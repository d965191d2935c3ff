package dev.unfork.properties.internal.predicates;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** A row of random numbers. They shrink towards 0, so the first of any options is the plainest. */
final class Dice {
  /** Most numbers of options divide it. */
  private static final int SIDES = 120;

  private final List<Integer> row;
  private int next;

  Dice(List<Integer> row) {
    this.row = row;
  }

  static Arbitrary<List<Integer>> rows(int length) {
    return Arbitraries.integers()
        .between(0, SIDES - 1)
        .withDistribution(RandomDistribution.uniform())
        .withoutEdgeCases()
        .list()
        .ofSize(length);
  }

  /** Dice that will fall as these will. */
  Dice copy() {
    return new Dice(row.subList(next, row.size()));
  }

  /** Dice that will fall otherwise. */
  Dice other() {
    return new Dice(row.subList(next + 1, row.size()));
  }

  int below(int bound) {
    return row.get(next++) % bound;
  }

  boolean oneIn(int cases) {
    return below(cases) == cases - 1;
  }

  <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  long among(long... options) {
    return options[below(options.length)];
  }

  /** Some of the first six items. */
  <T> List<T> subset(List<T> items) {
    int bits = below(SIDES);
    return IntStream.range(0, items.size())
        .filter(at -> (bits >> at & 1) == 1)
        .mapToObj(items::get)
        .toList();
  }
}

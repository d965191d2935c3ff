package dev.unfork.properties.internal.protocols.median;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.median.Sampling;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The rules of sections 2 and 3 against their lemmas. The runs are seeded, and each test says how
 * many it makes.
 */
class SamplingTest {
  private static final Sampling RULE = Sampling.USUAL;
  private static final IntPredicate NOBODY = server -> false;

  /** Servers that each hold a value, or ⊥. */
  private static final class Crowd<V> {
    private final SplittableRandom random;
    private final Function<io.vavr.collection.List<V>, Option<V>> rule;
    private List<Option<V>> values;

    Crowd(
        int size,
        long seed,
        IntFunction<Option<V>> first,
        Function<io.vavr.collection.List<V>, Option<V>> rule) {
      this.random = new SplittableRandom(seed);
      this.rule = rule;
      this.values = IntStream.range(0, size).mapToObj(first).toList();
    }

    /** Takes a round, and gives the fraction that was useful in it. */
    double round(IntPredicate blocked) {
      List<Option<V>> offered =
          IntStream.range(0, values.size())
              .mapToObj(server -> blocked.test(server) ? Option.<V>none() : values.get(server))
              .toList();
      values =
          IntStream.range(0, values.size())
              .mapToObj(
                  server -> blocked.test(server) ? Option.<V>none() : rule.apply(replies(offered)))
              .toList();
      return offered.stream().filter(Option::isDefined).count() / (double) offered.size();
    }

    List<V> distinct() {
      return values.stream().filter(Option::isDefined).map(Option::get).distinct().toList();
    }

    int roundsUntil(Predicate<List<V>> done, IntPredicate blocked) {
      int rounds = 0;
      while (!done.test(distinct()) && rounds < 200) {
        round(blocked);
        rounds++;
      }
      return rounds;
    }

    private io.vavr.collection.List<V> replies(List<Option<V>> offered) {
      io.vavr.collection.List<V> replies = io.vavr.collection.List.empty();
      for (int request = 0; request < RULE.requests(); request++) {
        Option<V> reply = offered.get(random.nextInt(offered.size()));
        replies = reply.isDefined() ? replies.prepend(reply.get()) : replies;
      }
      return replies;
    }
  }

  private static Crowd<Integer> distinctValues(int size, long seed, double useful) {
    return new Crowd<>(
        size,
        seed,
        server -> Option.when(server < useful * size, server),
        replies -> RULE.median(replies, Comparator.naturalOrder()));
  }

  private static long median(int runs, LongUnaryOperator measure) {
    return LongStream.range(0, runs).map(measure).sorted().toArray()[runs / 2];
  }

  /**
   * The chance that a server gets a value, when this fraction is useful. The rule itself says how
   * many replies that takes.
   */
  private static double success(double useful) {
    return IntStream.range(0, 1 << RULE.requests())
        .map(Integer::bitCount)
        .filter(replies -> RULE.gossip(io.vavr.collection.List.fill(replies, true)).isDefined())
        .mapToDouble(
            replies -> Math.pow(useful, replies) * Math.pow(1 - useful, RULE.requests() - replies))
        .sum();
  }

  @Test
  void theThresholdsOfTheMeanField() {
    double[] fractions = IntStream.range(1, 50_000).mapToDouble(step -> step / 50_000.0).toArray();
    assertThat(
            Arrays.stream(fractions).filter(useful -> success(useful) > useful).min().orElseThrow())
        .isBetween(0.3470, 0.3472);
    assertThat(
            1
                - Arrays.stream(fractions)
                    .map(useful -> useful / success(useful))
                    .min()
                    .orElseThrow())
        .isBetween(0.2689, 0.2691);
  }

  // The start is more than five standard deviations from the threshold, on either side.
  @Test
  void lemma21FewerThanAThirdDieOutAndMoreDoNot() {
    for (long seed = 0; seed < 5; seed++) {
      assertThat(distinctValues(10_000, seed, 0.32).roundsUntil(List::isEmpty, NOBODY))
          .isLessThanOrEqualTo(10);
      Crowd<Integer> more = distinctValues(10_000, seed, 0.375);
      IntStream.range(0, 9).forEach(round -> more.round(NOBODY));
      assertThat(more.round(NOBODY)).isGreaterThan(0.99);
    }
  }

  // The mean of 40 rounds has a standard deviation below 0.0005, and the tolerance is four of
  // those.
  @ParameterizedTest
  @CsvSource({"false, 0.8988", "true, 0.7813"})
  void lemma22ThreeQuartersStayUsefulWithATenthBlocked(boolean moving, double expected) {
    Crowd<Integer> crowd = distinctValues(10_000, 1, 0.6);
    double[] useful =
        IntStream.range(0, 50)
            .mapToDouble(
                round -> crowd.round(server -> server / 1_000 == (moving ? round % 10 : 9)))
            .toArray();
    assertThat(Arrays.stream(useful).skip(10).min().orElseThrow()).isGreaterThan(0.75);
    assertThat(Arrays.stream(useful).skip(10).average().orElseThrow())
        .isBetween(expected - 0.002, expected + 0.002);
  }

  @Test
  void lemma23NobodyStaysUsefulWithThreeTenthsBlockedThoughAQuarterIsBorne() {
    assertThat(
            median(
                21,
                seed ->
                    distinctValues(1_000, seed, 1)
                        .roundsUntil(List::isEmpty, server -> server < 300)))
        .isBetween(11L, 15L);
    Crowd<Integer> crowd = distinctValues(5_000, 1, 1);
    IntStream.range(0, 60).forEach(round -> crowd.round(server -> server < 1_250));
    assertThat(crowd.distinct()).hasSize(1);
  }

  // A run's length has a standard deviation of about 3 rounds.
  @ParameterizedTest
  @CsvSource({"100, 101, 13", "1000, 41, 20", "10000, 11, 26"})
  void theorem2AgreementOnOneOfTheValues(int size, int runs, long expected) {
    assertThat(
            median(
                runs,
                seed ->
                    distinctValues(size, seed, 1)
                        .roundsUntil(values -> values.size() == 1 && values.get(0) < size, NOBODY)))
        .isBetween(expected - 2, expected + 2);
  }

  // The slowest of 200 runs, with a tenth blocked, against the shortest window that is promised.
  @Test
  void rivalLogsAgreeWellWithinAWindow() {
    IntSummaryStatistics rounds =
        IntStream.range(0, 200)
            .map(
                seed ->
                    new Crowd<io.vavr.collection.List<Integer>>(
                            200,
                            seed,
                            server -> Option.some(io.vavr.collection.List.of(server % 4)),
                            replies ->
                                RULE.extended(
                                    replies,
                                    io.vavr.collection.List.empty(),
                                    Comparator.naturalOrder()))
                        .roundsUntil(all -> all.size() == 1, server -> server % 10 == 9))
            .summaryStatistics();
    assertThat(rounds.getMax()).isEqualTo(29);
  }

  // 20 runs each, with a tenth blocked: no failure puts the rate below 14%, with 95% confidence.
  @Test
  void theorems3And4AllGetTheNewsTheHighestValueAndOneLog() {
    IntPredicate tenth = server -> server % 10 == 9;
    for (long seed = 0; seed < 20; seed++) {
      Crowd<Boolean> gossip =
          new Crowd<>(1_000, seed, server -> Option.some(server < 20), RULE::gossip);
      assertThat(gossip.roundsUntil(List.of(true)::equals, tenth)).isLessThanOrEqualTo(12);
      Crowd<Integer> priority =
          new Crowd<>(
              1_000,
              seed,
              server -> Option.some(server % 41),
              replies -> RULE.priority(replies, Comparator.naturalOrder()));
      assertThat(priority.roundsUntil(List.of(40)::equals, tenth)).isLessThanOrEqualTo(12);
      Crowd<io.vavr.collection.List<Integer>> logs =
          new Crowd<>(
              300,
              seed,
              server ->
                  Option.some(
                      io.vavr.collection.List.of(0, server < 60 ? server % 3 + 1 : 0).distinct()),
              replies ->
                  RULE.extended(
                      replies, io.vavr.collection.List.empty(), Comparator.naturalOrder()));
      assertThat(logs.roundsUntil(all -> all.size() == 1, tenth)).isLessThanOrEqualTo(45);
      assertThat(logs.distinct().get(0)).startsWith(0).containsExactlyInAnyOrder(0, 1, 2, 3);
    }
  }
}

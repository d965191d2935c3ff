package dev.unfork.impl.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.Tuple2;
import io.vavr.collection.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The hash-linked log against a plain list. */
class LogTest {
  @Provide
  Arbitrary<List<String>> payloads() {
    return Arbitraries.of("a", "b", "ab", "").list().ofMaxSize(70).map(List::ofAll);
  }

  private static Log log(List<String> payloads) {
    return Log.empty().appendAll(payloads.map(Transaction::new));
  }

  @Property(seed = "1", tries = 500)
  void behavesAsAList(
      @ForAll("payloads") List<String> shared,
      @ForAll("payloads") List<String> oneEnd,
      @ForAll("payloads") List<String> otherEnd,
      @ForAll @IntRange(min = -1, max = 150) int count) {
    List<String> one = shared.appendAll(oneEnd);
    List<String> other = shared.appendAll(otherEnd);
    List<String> common =
        one.zip(other).takeWhile(pair -> pair._1().equals(pair._2())).map(Tuple2::_1);

    assertThat(log(one).take(count)).isEqualTo(log(one.take(count)));
    assertThat(log(one).after(count).map(Transaction::payload)).isEqualTo(one.drop(count));
    assertThat(log(one).commonPrefix(log(other))).isEqualTo(log(common));
    assertThat(log(one).isPrefixOf(log(other))).isEqualTo(other.startsWith(one));
    assertThat(log(one).equals(log(other))).isEqualTo(one.equals(other));
  }

  @Test
  void textThatLooksAlikeWhenEncodedStaysDistinct() {
    assertThat(Log.of("a", "b")).isNotEqualTo(Log.of("ab"));
    assertThat(Log.of("\ud800")).isNotEqualTo(Log.of("\ud801")).isNotEqualTo(Log.of("?"));
  }

  @Test
  void aLongLogNeedsNoDeepStack() {
    Log log = log(List.range(0, 200_000).map(String::valueOf));
    assertThat(log.commonPrefix(log.take(777).append(new Transaction("x"))).length())
        .isEqualTo(777);
    assertThat(log.transactions().size()).isEqualTo(200_000);
  }
}

package dev.unfork.impl.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.List;
import io.vavr.collection.TreeSet;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quorum rounding, which has gone wrong in real systems whenever n was not 3f + 1. */
class ThresholdsTest {
  @ParameterizedTest
  @CsvSource({"1,3", "1,5", "1,2", "2,7", "3,5", "9,10"})
  void quorumsOverlapInMoreThanRhoCAndSurviveLessThanRhoL(int numerator, int denominator) {
    Resilience resilience = Resilience.withConsistency(Fraction.of(numerator, denominator));
    for (int n = 1; n <= 200; n++) {
      long quorum = resilience.quorum(n);
      assertThat((2 * quorum - n) * denominator)
          .as("overlap at n=%d", n)
          .isGreaterThan((long) numerator * n);
      for (int silent = 0; silent <= n; silent++) {
        boolean belowRhoL = 2 * silent * denominator < (denominator - numerator) * n;
        assertThat(n - silent >= quorum).as("n=%d with %d silent", n, silent).isEqualTo(belowRhoL);
      }
    }
  }

  @Test
  void twoMajoritiesAlwaysMeet() {
    for (int n = 1; n <= 200; n++) {
      Committee committee = Committee.ofSize(n);
      assertThat(committee.isMajority(committee.members().take(n / 2))).isFalse();
      assertThat(committee.isMajority(committee.members().take(n / 2 + 1))).isTrue();
    }
  }

  @Test
  void hugeStakesAreExactOrRefused() {
    long half = Long.MAX_VALUE / 2;
    Committee committee = Committee.ofStakes(List.of(half, half + 1));
    assertThat(committee.isMajority(TreeSet.of(new PartyId(1)))).isFalse();
    assertThat(committee.isMajority(TreeSet.of(new PartyId(2), new PartyId(9)))).isTrue();
    assertThat(Resilience.THIRDS.quorum(committee.totalStake()))
        .isEqualTo(6_148_914_691_236_517_205L);
    assertThatThrownBy(() -> Committee.ofStakes(List.of(Long.MAX_VALUE, 1L)))
        .hasMessageContaining("add up");
    assertThatThrownBy(() -> Committee.ofStakes(List.of(1L, 0L))).hasMessageContaining("positive");
  }

  @Test
  void aResilienceLiesStrictlyBetweenNoneAndAll() {
    assertThatThrownBy(() -> Resilience.withConsistency(Fraction.of(0, 1)))
        .hasMessageContaining("strictly");
    assertThatThrownBy(() -> Resilience.withConsistency(Fraction.of(1, 1)))
        .hasMessageContaining("strictly");
    assertThat(Resilience.withConsistency(Fraction.of(2, 6)))
        .isEqualTo(Resilience.THIRDS)
        .isNotEqualTo(Resilience.withConsistency(Fraction.of(1, 2)));
  }

  @Test
  void theQuickCeilingIsTheExactOneOnEitherSideOfItsLimits() {
    List<Long> sizes =
        List.of(
            1L, 3L, (1L << 31) - 1, 1L << 31, (1L << 32) - 1, 1L << 40, 1L << 62, Long.MAX_VALUE);
    for (List<Long> three : sizes.crossProduct(3)) {
      Fraction fraction = Fraction.of(Math.min(three.get(0), three.get(1)), three.get(1));
      BigDecimal scaled =
          new BigDecimal(fraction.numerator()).multiply(BigDecimal.valueOf(three.get(2)));

      assertThat(fraction.ceilingOf(three.get(2)))
          .isEqualTo(
              scaled
                  .divide(new BigDecimal(fraction.denominator()), RoundingMode.CEILING)
                  .longValueExact());
    }
  }
}

package dev.unfork.impl.crypto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The real coin and the ideal one keep the same contract. */
class CoinsTest {
  private static final Digest NAME = Encoding.of("name").digest();
  private static final Digest OTHER = Encoding.of("other").digest();

  static java.util.List<Coin.Deal> deals() {
    return java.util.List.of(real(1), IdealCoin.deal(1, 7, 5));
  }

  private static Coin.Deal real(int seed) {
    return ThresholdCoin.deal(Encoding.of("seed").add(seed).digest().bytes(), 7, 5);
  }

  private static Map<PartyId, Coin.Share> shares(
      Coin.Deal deal, Digest name, List<Integer> holders) {
    return holders
        .map(PartyId::new)
        .toMap(holder -> holder, holder -> deal.keyOf(holder).share(name));
  }

  @ParameterizedTest
  @MethodSource("deals")
  void anyFiveSharesGiveOneOutcomeAndFourGiveNone(Coin.Deal deal) {
    List<Integer> all = List.rangeClosed(1, 7);
    Set<Option<Digest>> outcomes =
        all.combinations(5).map(five -> deal.coin().toss(NAME, shares(deal, NAME, five))).toSet();
    assertThat(outcomes.size()).isEqualTo(1);
    assertThat(outcomes.head().isDefined()).isTrue();
    assertThat(deal.coin().toss(NAME, shares(deal, NAME, all)).equals(outcomes.head())).isTrue();
    assertThat(deal.coin().toss(OTHER, shares(deal, OTHER, all)).equals(outcomes.head())).isFalse();
    assertThat(deal.coin().toss(NAME, shares(deal, NAME, all.take(4))).isEmpty()).isTrue();
    assertThat(
            deal.coin()
                .toss(
                    NAME, shares(deal, NAME, all.take(4)).put(new PartyId(5), new Coin.Share() {}))
                .isEmpty())
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("deals")
  void aShareVerifiesOnlyForItsHolderNameAndDeal(Coin.Deal deal) {
    PartyId holder = new PartyId(3);
    Coin.Share share = deal.keyOf(holder).share(NAME);
    assertThat(deal.coin().verifies(holder, NAME, share)).isTrue();
    assertThat(deal.coin().verifies(holder, OTHER, share)).isFalse();
    assertThat(deal.coin().verifies(new PartyId(4), NAME, share)).isFalse();
    assertThat(deal.coin().verifies(new PartyId(8), NAME, share)).isFalse();
    assertThat(deal.coin().verifies(holder, NAME, new Coin.Share() {})).isFalse();
    assertThat(List.of(real(2), IdealCoin.deal(2, 7, 5)))
        .noneMatch(other -> deal.coin().verifies(holder, NAME, other.keyOf(holder).share(NAME)));
  }

  // With a polynomial of too low a degree, a coin that asks for four would get the same outcome.
  @Test
  void fourSharesDoNotInterpolateToTheSecret() {
    Coin.Deal deal = real(1);
    Coin lenient = ThresholdCoin.deal(new byte[32], 7, 4).coin();
    Map<PartyId, Coin.Share> five = shares(deal, NAME, List.rangeClosed(1, 5));
    assertThat(lenient.toss(NAME, five).get()).isNotEqualTo(deal.coin().toss(NAME, five).get());
  }

  @Test
  void theDealerRefusesAShortSeedAndAnImpossibleThreshold() {
    assertThatThrownBy(() -> ThresholdCoin.deal(new byte[31], 4, 3))
        .hasMessageContaining("32 bytes");
    assertThatThrownBy(() -> ThresholdCoin.deal(new byte[32], 4, 5))
        .hasMessageContaining("from 1 to 4");
  }
}

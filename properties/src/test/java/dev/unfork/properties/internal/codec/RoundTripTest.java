package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.CryptoBytes;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.properties.internal.engine.keys.Scheme;
import io.vavr.collection.List;
import io.vavr.collection.TreeMap;
import java.util.Comparator;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every value has bytes, and those give it back. */
class RoundTripTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  static List<Recording<?, ?>> runs() {
    // The real coin is too slow for the tests that play a run again and again.
    return Recordings.ALL.append(Recordings.epoch(Scheme.ED25519, 3));
  }

  @Property(seed = "1", tries = 400)
  void generatedValues(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Family.ALL.forEach(family -> Family.assertRoundTrips(family.codec(), family.generate(random)));
  }

  @ParameterizedTest
  @MethodSource("runs")
  <M> void theMessagesOfRealRuns(Recording<M, ?> run) {
    assertThat(run.messages()).hasSizeGreaterThan(10);
    run.messages().forEach(message -> Family.assertRoundTrips(run.codec(), message));
  }

  @Test
  void aCommitteeHasTheSameBytesHoweverItsMapIsOrdered() {
    PartyId high = new PartyId(7);
    Committee committee =
        Committee.of(TreeMap.of(Comparator.<PartyId>reverseOrder(), high, 2L, new PartyId(3), 1L));
    assertThat(committee.members().last()).isEqualTo(high);
    assertThat(committee.totalStake()).isEqualTo(3);
    Family.assertRoundTrips(
        Codecs.gadget(), new dev.unfork.impl.gadget.Message.Recover(2, committee));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MAX_VALUE})
  void aCommitteeNeedsPositiveStakesThatAddUpToALong(long stake) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Committee.of(TreeMap.of(new PartyId(1), 1L, new PartyId(2), stake)));
  }

  @Test
  void signaturesAndSharesOfOtherSchemesHaveNoBytes() {
    Signature signature = () -> Log.empty().digest();
    assertThatIllegalArgumentException().isThrownBy(() -> CryptoBytes.of(signature));
    assertThatIllegalArgumentException().isThrownBy(() -> CryptoBytes.of(new Coin.Share() {}));
    byte[] unknown = CryptoBytes.of(Scheme.IDEAL.keys(1).signers().get(0).sign(signature.digest()));
    unknown[0] = 3;
    for (byte[] bytes : List.of(unknown, new byte[0], new byte[] {2})) {
      assertThatIllegalArgumentException().isThrownBy(() -> CryptoBytes.signature(bytes));
      assertThatIllegalArgumentException().isThrownBy(() -> CryptoBytes.share(bytes));
    }
  }
}

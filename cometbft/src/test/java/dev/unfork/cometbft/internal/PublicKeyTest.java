package dev.unfork.cometbft.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;

/** Signatures are verified as the chain verifies them. */
class PublicKeyTest {
  private static final byte[] MESSAGE = {1, 2, 3};

  /** Points of small order, some of them not encoded canonically. */
  private static final List<String> SMALL =
      List.of(
          "01" + "00".repeat(31),
          "01" + "00".repeat(30) + "80",
          "00".repeat(32),
          "EC" + "FF".repeat(30) + "7F",
          "EC" + "FF".repeat(31),
          "ED" + "FF".repeat(30) + "7F",
          "EE" + "FF".repeat(30) + "7F",
          "C7176A703D4DD84FBA3C0B760D10670F2A2053FA2C39CCC64EC7FD7792AC037A");

  private static ByteString littleEndian(BigInteger number) {
    return ByteString.copyFrom(
        org.bouncycastle.util.Arrays.reverse(BigIntegers.asUnsignedByteArray(32, number)));
  }

  @Test
  void everyPairOfSmallPointsVerifiesUnderZip215() {
    for (String key : SMALL) {
      for (String r : SMALL) {
        assertThat(
                new PublicKey(PublicKey.ED25519, Hashes.bytes(key))
                    .verifier()
                    .test(MESSAGE, Hashes.bytes(r + "00".repeat(32))))
            .as(key + r)
            .isTrue();
      }
    }
  }

  @Test
  void aRealKeyMaySignWithASmallPointButNotWithALargeScalar() {
    PublicKey key = TestChain.key(0);
    ByteString expanded =
        Hashes.digest(new SHA512Digest(), ByteString.copyFrom(TestChain.secret(0)))
            .substring(0, 32);
    BigInteger secret =
        Zip215.number(expanded).shiftRight(3).shiftLeft(3).clearBit(255).setBit(254);
    for (String point : SMALL) {
      ByteString r = Hashes.bytes(point);
      BigInteger s = Zip215.challenge(key.bytes(), MESSAGE, r).multiply(secret).mod(Zip215.ORDER);

      assertThat(key.verifier().test(MESSAGE, r.concat(littleEndian(s)))).as(point).isTrue();
      assertThat(key.verifier().test(new byte[0], r.concat(littleEndian(s)))).isFalse();
      assertThat(key.verifier().test(MESSAGE, r.concat(littleEndian(s.add(Zip215.ORDER)))))
          .isFalse();
    }
  }

  @Test
  void secp256k1TakesOnlyTheLowerS() {
    PublicKey key =
        new PublicKey(
            PublicKey.SECP256K1, ByteString.copyFrom(PublicKey.CURVE.getG().getEncoded(true)));
    ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
    signer.init(true, new ECPrivateKeyParameters(BigInteger.ONE, PublicKey.CURVE));
    BigInteger[] signed =
        signer.generateSignature(Hashes.sha256(ByteString.copyFrom(MESSAGE)).toByteArray());
    BigInteger other = PublicKey.CURVE.getN().subtract(signed[1]);

    assertThat(key.address()).isEqualTo("751E76E8199196D454941C45D1B3A323F1433BD6");
    assertThat(
            Stream.of(signed[1].min(other), signed[1].max(other))
                .map(
                    s ->
                        key.verifier()
                            .test(MESSAGE, Hashes.bytes("%064X%064X".formatted(signed[0], s)))))
        .containsExactly(true, false);
  }
}

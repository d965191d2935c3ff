package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.util.Arrays;

/**
 * Ed25519 as CometBFT verifies it, by Henry de Valence, "Explicitly Defining and Modifying Ed25519
 * Validation Rules". Bouncy Castle has the same equation, but refuses keys of small order and
 * points that are not encoded canonically. This is far slower, and is only for those.
 */
final class Zip215 {
  static final BigInteger ORDER =
      BigInteger.TWO.pow(252).add(new BigInteger("27742317777372353535851937790883648493"));

  private static final int BYTES = 32;
  private static final int SIGN = 255;
  private static final BigInteger P = BigInteger.TWO.pow(SIGN).subtract(BigInteger.valueOf(19));
  private static final BigInteger D =
      BigInteger.valueOf(-121_665).multiply(BigInteger.valueOf(121_666).modInverse(P)).mod(P);
  private static final BigInteger ROOT_OF_MINUS_ONE = BigInteger.TWO.modPow(P.shiftRight(2), P);
  private static final Point NEUTRAL = new Point(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE);
  private static final Point BASE =
      point(BigInteger.valueOf(4).multiply(BigInteger.valueOf(5).modInverse(P)).mod(P))
          .orElseThrow();

  /** In projective coordinates. */
  private record Point(BigInteger x, BigInteger y, BigInteger z) {
    Point plus(Point other) {
      BigInteger a = product(z, other.z);
      BigInteger c = product(x, other.x);
      BigInteger d = product(y, other.y);
      BigInteger e = product(D, product(c, d));
      BigInteger f = product(a, a).subtract(e);
      BigInteger g = product(a, a).add(e);
      BigInteger cross = product(x, other.y).add(product(y, other.x));
      return new Point(
          product(product(a, f), cross), product(product(a, g), d.add(c)), product(f, g));
    }

    Point times(BigInteger scalar) {
      Point sum = NEUTRAL;
      for (int bit = scalar.bitLength() - 1; bit >= 0; bit--) {
        sum = scalar.testBit(bit) ? sum.plus(sum).plus(this) : sum.plus(sum);
      }
      return sum;
    }
  }

  private Zip215() {}

  /** Whether a signature's point R may be encoded in a way that Bouncy Castle refuses. */
  static boolean isUnusual(ByteString signature) {
    BigInteger y = number(signature.substring(0, Math.min(BYTES, signature.size()))).clearBit(SIGN);
    return y.equals(BigInteger.ONE) || y.add(BigInteger.ONE).compareTo(P) >= 0;
  }

  static boolean verify(ByteString key, byte[] message, ByteString signature) {
    Optional<Point> a = point(number(key));
    Optional<Point> r = point(number(signature.substring(0, BYTES)));
    BigInteger s = number(signature.substring(BYTES));
    if (a.isEmpty() || r.isEmpty() || s.compareTo(ORDER) >= 0) {
      return false;
    }
    BigInteger cofactor = BigInteger.valueOf(8);
    Point left = BASE.times(s).times(cofactor);
    Point right =
        r.get()
            .plus(a.get().times(challenge(key, message, signature.substring(0, BYTES))))
            .times(cofactor);
    return product(left.x, right.z).equals(product(right.x, left.z))
        && product(left.y, right.z).equals(product(right.y, left.z));
  }

  static BigInteger challenge(ByteString key, byte[] message, ByteString r) {
    return number(
            Hashes.digest(new SHA512Digest(), r.concat(key).concat(ByteString.copyFrom(message))))
        .mod(ORDER);
  }

  static BigInteger number(ByteString littleEndian) {
    return new BigInteger(1, Arrays.reverse(littleEndian.toByteArray()));
  }

  private static Optional<Point> point(BigInteger encoded) {
    BigInteger y = encoded.clearBit(SIGN).mod(P);
    BigInteger square =
        product(
            product(y, y).subtract(BigInteger.ONE),
            product(D, product(y, y)).add(BigInteger.ONE).modInverse(P));
    BigInteger root = square.modPow(P.add(BigInteger.valueOf(3)).shiftRight(3), P);
    return Stream.of(root, product(root, ROOT_OF_MINUS_ONE))
        .filter(x -> product(x, x).equals(square))
        .findFirst()
        .map(
            x ->
                new Point(
                    x.testBit(0) == encoded.testBit(SIGN) ? x : x.negate().mod(P),
                    y,
                    BigInteger.ONE));
  }

  private static BigInteger product(BigInteger a, BigInteger b) {
    return a.multiply(b).mod(P);
  }
}

package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.internal.Encoding;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.HexFormat;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.hash2curve.HashToCurveProfile;
import org.bouncycastle.crypto.hash2curve.HashToEllipticCurve;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;

/**
 * The coin of Cachin, Kursawe and Shoup, "Random Oracles in Constantinople", on the curve P-256.
 * The dealer splits a secret x with a polynomial. A name is hashed to a point H by RFC 9380, a
 * share is x_i·H with a Chaum-Pedersen proof, and the outcome is a hash of x·H, by interpolation.
 *
 * <p>The arithmetic does not take constant time.
 */
public final class ThresholdCoin implements Coin {
  private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256r1");
  private static final BigInteger ORDER = CURVE.getN();
  private static final HashToEllipticCurve HASH =
      HashToEllipticCurve.getInstance(HashToCurveProfile.P256_XMD_SHA_256, "unfork/1 coin");
  private static final int SEED_BYTES = 32;

  /** x_i·H, and a proof that x_i is the secret of the holder's public point. */
  record Proved(ECPoint point, BigInteger challenge, BigInteger response) implements Share {
    private static final int SCALAR_BYTES = 32;

    /** The share of a compressed point and two big-endian numbers. */
    static Proved of(byte[] bytes) {
      int pointBytes = bytes.length - 2 * SCALAR_BYTES;
      if (pointBytes != SCALAR_BYTES + 1) {
        throw new IllegalArgumentException("a share has a compressed point and two numbers");
      }
      return new Proved(
          CURVE.getCurve().decodePoint(Arrays.copyOf(bytes, pointBytes)),
          new BigInteger(1, bytes, pointBytes, SCALAR_BYTES),
          new BigInteger(1, bytes, pointBytes + SCALAR_BYTES, SCALAR_BYTES));
    }

    byte[] bytes() {
      return Arrays.concatenate(
          point.getEncoded(true),
          BigIntegers.asUnsignedByteArray(SCALAR_BYTES, challenge),
          BigIntegers.asUnsignedByteArray(SCALAR_BYTES, response));
    }
  }

  private record Secret(BigInteger exponent, ECPoint publicPoint) implements Key {
    @Override
    public Share share(Digest name) {
      ECPoint base = pointOf(name);
      ECPoint point = base.multiply(exponent).normalize();
      BigInteger nonce = scalar(Encoding.of("coin nonce").add(exponent.toString(16)).add(name));
      BigInteger challenge =
          challenge(publicPoint, base, point, CURVE.getG().multiply(nonce), base.multiply(nonce));
      return new Proved(point, challenge, nonce.add(challenge.multiply(exponent)).mod(ORDER));
    }

    @Override
    public String toString() {
      return "key of a coin";
    }
  }

  private final Vector<ECPoint> publicPoints;
  private final int threshold;

  private ThresholdCoin(Vector<ECPoint> publicPoints, int threshold) {
    this.publicPoints = publicPoints;
    this.threshold = threshold;
  }

  /**
   * The trusted dealer.
   *
   * @param seed at least 32 secret random bytes; whoever knows them knows every outcome
   */
  public static Deal deal(byte[] seed, int parties, int threshold) {
    if (seed.length < SEED_BYTES || threshold < 1 || threshold > parties) {
      throw new IllegalArgumentException(
          "a coin needs a seed of 32 bytes or more, and a threshold from 1 to " + parties);
    }
    Encoding dealer = Encoding.of("coin dealer").add(HexFormat.of().formatHex(seed));
    List<BigInteger> coefficients = List.range(0, threshold).map(k -> scalar(dealer.add(k)));
    List<Secret> secrets =
        List.rangeClosed(1, parties)
            .map(BigInteger::valueOf)
            .map(x -> coefficients.reduceRight((low, high) -> high.multiply(x).add(low).mod(ORDER)))
            .map(exponent -> new Secret(exponent, CURVE.getG().multiply(exponent).normalize()));
    return new Deal(
        new ThresholdCoin(secrets.map(Secret::publicPoint).toVector(), threshold),
        List.<Key>narrow(secrets));
  }

  @Override
  public int threshold() {
    return threshold;
  }

  @Override
  public boolean verifies(PartyId holder, Digest name, Share share) {
    if (!(share instanceof Proved proved) || holder.number() > publicPoints.size()) {
      return false;
    }
    ECPoint key = publicPoints.get(holder.number() - 1);
    ECPoint base = pointOf(name);
    BigInteger minus = ORDER.subtract(proved.challenge);
    return proved.challenge.equals(
        challenge(
            key,
            base,
            proved.point,
            ECAlgorithms.sumOfTwoMultiplies(CURVE.getG(), proved.response, key, minus),
            ECAlgorithms.sumOfTwoMultiplies(base, proved.response, proved.point, minus)));
  }

  @Override
  public Option<Digest> toss(Digest name, Map<PartyId, Share> shares) {
    List<Tuple2<PartyId, Share>> used =
        shares.toList().filter(entry -> entry._2() instanceof Proved).take(threshold);
    if (used.size() < threshold) {
      return Option.none();
    }
    List<Integer> holders = used.map(entry -> entry._1().number());
    ECPoint sum =
        used.map(
                entry ->
                    ((Proved) entry._2()).point.multiply(lagrange(entry._1().number(), holders)))
            .reduce(ECPoint::add);
    return Option.some(Encoding.of("coin").add(name).add(spell(sum)).digest());
  }

  /** The weight of one holder's value in the polynomial's value at 0. */
  private static BigInteger lagrange(int holder, List<Integer> holders) {
    BigInteger above = BigInteger.ONE;
    BigInteger below = BigInteger.ONE;
    for (int other : holders.remove(holder)) {
      above = above.multiply(BigInteger.valueOf(other));
      below = below.multiply(BigInteger.valueOf(other - holder));
    }
    return above.multiply(below.modInverse(ORDER)).mod(ORDER);
  }

  private static ECPoint pointOf(Digest name) {
    return CURVE.getCurve().importPoint(HASH.hashToCurve(name.bytes()));
  }

  private static BigInteger challenge(ECPoint... points) {
    return scalar(
        List.of(points)
            .map(ThresholdCoin::spell)
            .foldLeft(Encoding.of("coin proof"), Encoding::add));
  }

  // Twice the bits of the order, so that the remainder has no bias to speak of.
  private static BigInteger scalar(Encoding source) {
    BigInteger high = new BigInteger(1, source.add(0).digest().bytes());
    BigInteger low = new BigInteger(1, source.add(1).digest().bytes());
    return high.shiftLeft(ORDER.bitLength()).add(low).mod(ORDER);
  }

  private static String spell(ECPoint point) {
    return HexFormat.of().formatHex(point.getEncoded(true));
  }
}

package dev.unfork.impl.core;

import java.math.BigInteger;
import java.util.regex.Pattern;

/** An exact rational number, in lowest terms with a positive denominator. */
public record Fraction(BigInteger numerator, BigInteger denominator)
    implements Comparable<Fraction> {
  private static final Pattern SYNTAX = Pattern.compile("[0-9]{1,9}/[0-9]{1,9}");

  /** Reduces to lowest terms. */
  public Fraction {
    if (denominator.signum() <= 0) {
      throw new IllegalArgumentException("a fraction needs a positive denominator");
    }
    BigInteger common = numerator.gcd(denominator);
    numerator = numerator.divide(common);
    denominator = denominator.divide(common);
  }

  /** The quotient of two whole numbers. */
  public static Fraction of(long numerator, long denominator) {
    return new Fraction(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /** Reads the form that {@link #toString} writes, with up to nine digits on either side. */
  public static Fraction parse(String text) {
    if (!SYNTAX.matcher(text).matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a fraction such as 1/3");
    }
    String[] parts = text.split("/");
    return of(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
  }

  /** One minus this. */
  public Fraction complement() {
    return new Fraction(denominator.subtract(numerator), denominator);
  }

  /** The product. */
  public Fraction times(Fraction other) {
    return new Fraction(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The least whole number that is at least this fraction of {@code whole}. */
  public long ceilingOf(long whole) {
    // Every quorum test comes here, and almost all fit into a long.
    if (numerator.bitLength() < Integer.SIZE
        && denominator.bitLength() < Integer.SIZE
        && whole >= 0
        && whole <= Integer.MAX_VALUE) {
      return (numerator.longValue() * whole + denominator.longValue() - 1)
          / denominator.longValue();
    }
    BigInteger scaled = numerator.multiply(BigInteger.valueOf(whole));
    return scaled.add(denominator).subtract(BigInteger.ONE).divide(denominator).longValueExact();
  }

  /** Whether {@code part} is at least this fraction of {@code whole}. */
  public boolean isReachedBy(long part, long whole) {
    return part >= ceilingOf(whole);
  }

  @Override
  public int compareTo(Fraction other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public String toString() {
    return numerator + "/" + denominator;
  }
}

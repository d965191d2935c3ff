package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;

/** The encoding of the Cosmos SDK's addresses and older keys, from BIP-173. */
final class Bech32 {
  private static final String DIGITS = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
  private static final int[] GENERATOR = {
    0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3
  };
  private static final Pattern FORM = Pattern.compile("([!-~]{1,83})1([" + DIGITS + "]{6,200})");
  private static final int CHECK_DIGITS = 6;

  private Bech32() {}

  /** The bytes, if the text has this form and its checksum is right. */
  static Optional<ByteString> decode(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String prefix = String.valueOf(parts.group(1));
    int[] digits = String.valueOf(parts.group(2)).chars().map(DIGITS::indexOf).toArray();
    IntStream expanded =
        IntStream.concat(
            IntStream.concat(prefix.chars().map(c -> c >> 5), IntStream.of(0)),
            prefix.chars().map(c -> c & 31));
    if (IntStream.concat(expanded, IntStream.of(digits)).reduce(1, Bech32::checksum) != 1) {
      return Optional.empty();
    }
    int bits = 5 * (digits.length - CHECK_DIGITS);
    BigInteger number = BigInteger.ZERO;
    for (int k = 0; k < digits.length - CHECK_DIGITS; k++) {
      number = number.shiftLeft(5).add(BigInteger.valueOf(digits[k]));
    }
    return bits < 8
        ? Optional.empty()
        : Optional.of(
            ByteString.copyFrom(
                BigIntegers.asUnsignedByteArray(bits / 8, number.shiftRight(bits % 8))));
  }

  private static int checksum(int sum, int digit) {
    int next = (sum & 0x1ffffff) << 5 ^ digit;
    for (int k = 0; k < GENERATOR.length; k++) {
      next ^= (sum >> 25 + k & 1) * GENERATOR[k];
    }
    return next;
  }
}

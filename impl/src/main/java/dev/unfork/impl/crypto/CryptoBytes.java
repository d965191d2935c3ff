package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.bouncycastle.util.Arrays;

/**
 * The canonical bytes of signatures and of shares of a coin. The first byte names the scheme and
 * the version of its format. Each method throws {@link IllegalArgumentException} for what it does
 * not know. A scheme of your own can carry its signatures in {@link Ed25519#signature}, which takes
 * any bytes.
 */
public final class CryptoBytes {
  private static final byte REAL = 1;
  private static final byte IDEAL = 2;
  private static final int TOKEN_BYTES = 45;

  private interface Token<T> {
    T of(long secret, PartyId party, Digest subject);
  }

  private CryptoBytes() {}

  /** The bytes of a signature. An ideal one shows the secret of all its family's keys. */
  public static byte[] of(Signature signature) {
    if (signature instanceof Ed25519.Bytes real) {
      return Arrays.prepend(HexFormat.of().parseHex(real.hex()), REAL);
    } else if (signature instanceof IdealSignatures.Token token) {
      return bytes(token.secret(), token.signer(), token.content());
    }
    throw new IllegalArgumentException("there are no bytes for a " + signature.getClass());
  }

  /** The bytes of a share. An ideal one shows the secret of its coin. */
  public static byte[] of(Coin.Share share) {
    if (share instanceof ThresholdCoin.Proved real) {
      return Arrays.prepend(real.bytes(), REAL);
    } else if (share instanceof IdealCoin.Token token) {
      return bytes(token.secret(), token.holder(), token.name());
    }
    throw new IllegalArgumentException("there are no bytes for a " + share.getClass());
  }

  /** The signature with these bytes, which need not verify. */
  public static Signature signature(byte[] bytes) {
    return isReal(bytes)
        ? Ed25519.signature(Arrays.copyOfRange(bytes, 1, bytes.length))
        : token(bytes, IdealSignatures.Token::new);
  }

  /** The share with these bytes, which need not verify. */
  public static Coin.Share share(byte[] bytes) {
    return isReal(bytes)
        ? ThresholdCoin.Proved.of(Arrays.copyOfRange(bytes, 1, bytes.length))
        : token(bytes, IdealCoin.Token::new);
  }

  private static boolean isReal(byte[] bytes) {
    return bytes.length > 0 && bytes[0] == REAL;
  }

  private static byte[] bytes(long secret, PartyId party, Digest subject) {
    return ByteBuffer.allocate(TOKEN_BYTES)
        .put(IDEAL)
        .putLong(secret)
        .putInt(party.number())
        .put(subject.bytes())
        .array();
  }

  private static <T> T token(byte[] bytes, Token<T> make) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length != TOKEN_BYTES || in.get() != IDEAL) {
      throw new IllegalArgumentException("these bytes are of no known scheme");
    }
    return make.of(
        in.getLong(),
        new PartyId(in.getInt()),
        new Digest(in.getLong(), in.getLong(), in.getLong(), in.getLong()));
  }
}

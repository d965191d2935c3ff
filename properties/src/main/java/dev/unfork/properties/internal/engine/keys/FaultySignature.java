package dev.unfork.properties.internal.engine.keys;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.CryptoBytes;
import dev.unfork.impl.crypto.Ed25519;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Verifier;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Stands for whatever signature some faulty parties would make in its place. They can sign
 * anything, so it gives them nothing new, and their adversary need not know what a signature
 * covers.
 */
public final class FaultySignature {
  private static final int MARK = 0xfa;
  private static final int CHECK_BYTES = Long.BYTES;

  /** The scheme, the mark and the check. */
  private static final int FRAME_BYTES = 2 + CHECK_BYTES;

  private FaultySignature() {}

  /** That of these parties. A check at its end keeps a changed byte from naming others. */
  public static Signature of(Collection<PartyId> parties) {
    BitSet numbers = new BitSet();
    parties.forEach(party -> numbers.set(party.number()));
    byte[] bits = numbers.toByteArray();
    return Ed25519.signature(
        ByteBuffer.allocate(1 + bits.length + CHECK_BYTES)
            .put((byte) MARK)
            .put(bits)
            .putLong(check(bits))
            .array());
  }

  /** Whose it is, if it is one. */
  public static Optional<BitSet> signers(Signature signature) {
    byte[] bytes = CryptoBytes.of(signature);
    if (bytes.length < FRAME_BYTES || bytes[1] != (byte) MARK) {
      return Optional.empty();
    }
    byte[] bits = Arrays.copyOfRange(bytes, 2, bytes.length - CHECK_BYTES);
    return ByteBuffer.wrap(bytes).getLong(bytes.length - CHECK_BYTES) == check(bits)
        ? Optional.of(BitSet.valueOf(bits))
        : Optional.empty();
  }

  /** A verifier that takes these too. */
  static Verifier acceptedBy(Verifier verifier) {
    return (signer, content, signature) ->
        verifier.verifies(signer, content, signature)
            || signers(signature).filter(numbers -> numbers.get(signer.number())).isPresent();
  }

  private static long check(byte[] bits) {
    return new SplittableRandom(Arrays.hashCode(bits)).nextLong();
  }
}

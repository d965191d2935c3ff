package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.Map;
import java.util.HexFormat;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;

/** Ed25519 (RFC 8032) over the 32 bytes of a digest. */
public final class Ed25519 {
  private static final HexFormat HEX = HexFormat.of();
  private static final int SIGNATURE_BYTES = Ed25519PrivateKeyParameters.SIGNATURE_SIZE;

  record Bytes(String hex) implements Signature {
    @Override
    public Digest digest() {
      return Encoding.of("ed25519").add(hex).digest();
    }
  }

  private record Key(PartyId id, Ed25519PrivateKeyParameters secret) implements Signer {
    @Override
    public Signature sign(Digest content) {
      byte[] message = content.bytes();
      Ed25519Signer signer = new Ed25519Signer();
      signer.init(true, secret);
      signer.update(message, 0, message.length);
      return signature(signer.generateSignature());
    }
  }

  private Ed25519() {}

  /** The signer with this 32-byte secret key. */
  public static Signer signer(PartyId id, byte[] secretKey) {
    return new Key(id, new Ed25519PrivateKeyParameters(secretKey));
  }

  /** The 32-byte public key of a secret key. */
  public static byte[] publicKey(byte[] secretKey) {
    return new Ed25519PrivateKeyParameters(secretKey).generatePublicKey().getEncoded();
  }

  /** A signature that came as bytes. Any bytes are accepted here, and judged by the verifier. */
  public static Signature signature(byte[] bytes) {
    return new Bytes(HEX.formatHex(bytes));
  }

  /** Checks signatures against these 32-byte public keys. */
  public static Verifier verifier(Map<PartyId, byte[]> publicKeys) {
    Map<PartyId, Ed25519PublicKeyParameters> keys =
        publicKeys.mapValues(bytes -> new Ed25519PublicKeyParameters(bytes));
    return (signer, content, signature) ->
        signature instanceof Bytes bytes
            && bytes.hex.length() == 2 * SIGNATURE_BYTES
            && keys.get(signer).exists(key -> verifies(key, content.bytes(), bytes));
  }

  private static boolean verifies(Ed25519PublicKeyParameters key, byte[] message, Bytes signature) {
    Ed25519Signer verifier = new Ed25519Signer();
    verifier.init(false, key);
    verifier.update(message, 0, message.length);
    return verifier.verifySignature(HEX.parseHex(signature.hex));
  }
}

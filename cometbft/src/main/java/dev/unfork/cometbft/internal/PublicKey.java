package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * A validator's key. One of another type has an address and a place in its set, but verifies
 * nothing.
 *
 * @param type as CometBFT's RPC names it
 */
public record PublicKey(String type, ByteString bytes) {
  static final String ED25519 = "tendermint/PubKeyEd25519";
  static final String SECP256K1 = "tendermint/PubKeySecp256k1";
  static final ECDomainParameters CURVE =
      new ECDomainParameters(CustomNamedCurves.getByName("secp256k1"));

  private static final int SIGNATURE_BYTES = 64;
  private static final int ADDRESS_BYTES = 20;
  private static final int AMINO_PREFIX_BYTES = 5;

  /** Reads any of the forms of CometBFT, of protobuf's JSON and of the Cosmos SDK. */
  static PublicKey read(Entry holder) {
    String field =
        Values.spelling(holder, "consensus_pubkey", "pubkey", "pub_key_bytes", "pub_key");
    if ("pub_key_bytes".equals(field)) {
      return of(holder, holder.text("pub_key_type"), Values.base64(holder, field));
    } else if (holder.require(field).isTextual()) {
      ByteString amino =
          Bech32.decode(holder.text(field))
              .filter(bytes -> bytes.size() > AMINO_PREFIX_BYTES)
              .orElseThrow(() -> holder.wrong(field, holder.require(field), "a key"));
      ByteString bytes = amino.substring(AMINO_PREFIX_BYTES);
      return of(holder, bytes.size() == Ed25519.PUBLIC_KEY_SIZE ? ED25519 : SECP256K1, bytes);
    }
    Entry key = holder.nested(field);
    if (key.json().size() == 1) {
      String type = key.json().fieldNames().next();
      return of(holder, type, Values.base64(key, type));
    }
    String type = key.text(Values.spelling(key, "@type", "type"));
    return of(
        holder,
        type,
        key.has("data")
            ? Hashes.bytes(Values.hex(key, "data"))
            : Values.base64(key, Values.spelling(key, "key", "value")));
  }

  private static PublicKey of(Entry holder, String named, ByteString bytes) {
    String name = named.toLowerCase(Locale.ROOT);
    String type =
        name.contains("ed25519")
            ? ED25519
            : name.contains("secp256k1") && !name.contains("eth") ? SECP256K1 : named;
    int size =
        ED25519.equals(type) ? Ed25519.PUBLIC_KEY_SIZE : SECP256K1.equals(type) ? 33 : bytes.size();
    if (bytes.size() != size) {
      throw holder.mistake(
          Text.format("a key of type %s has %s bytes, and this has %s", type, size, bytes.size()));
    }
    return new PublicKey(type, bytes);
  }

  boolean isKnown() {
    return ED25519.equals(type) || SECP256K1.equals(type);
  }

  /** Its field in CometBFT's protobuf message for a key. */
  int field() {
    return ED25519.equals(type) ? 1 : SECP256K1.equals(type) ? 2 : 3;
  }

  String address() {
    ByteString hash = Hashes.sha256(bytes);
    return Hashes.HEX.formatHex(
        (SECP256K1.equals(type) ? Hashes.digest(new RIPEMD160Digest(), hash) : hash).toByteArray(),
        0,
        ADDRESS_BYTES);
  }

  /** Tells whether a message has a signature. Making it is a part of the work, so keep it. */
  BiPredicate<byte[], ByteString> verifier() {
    BiPredicate<byte[], ByteString> ofType =
        ED25519.equals(type)
            ? ed25519()
            : (message, signature) -> SECP256K1.equals(type) && isEcdsa(message, signature);
    return (message, signature) ->
        signature.size() == SIGNATURE_BYTES && ofType.test(message, signature);
  }

  private BiPredicate<byte[], ByteString> ed25519() {
    Optional<Ed25519.PublicPoint> point =
        Optional.ofNullable(Ed25519.validatePublicKeyPartialExport(bytes.toByteArray(), 0));
    return (message, signature) ->
        point.isEmpty() || Zip215.isUnusual(signature)
            ? Zip215.verify(bytes, message, signature)
            : Ed25519.verify(signature.toByteArray(), 0, point.get(), message, 0, message.length);
  }

  /** The chain takes only the lower of a signature's two values of s. */
  private boolean isEcdsa(byte[] message, ByteString signature) {
    BigInteger r = new BigInteger(1, signature.substring(0, SIGNATURE_BYTES / 2).toByteArray());
    BigInteger s = new BigInteger(1, signature.substring(SIGNATURE_BYTES / 2).toByteArray());
    ECDSASigner ecdsa = new ECDSASigner();
    try {
      ecdsa.init(
          false,
          new ECPublicKeyParameters(CURVE.getCurve().decodePoint(bytes.toByteArray()), CURVE));
    } catch (IllegalArgumentException offTheCurve) {
      return false;
    }
    return s.compareTo(CURVE.getN().shiftRight(1)) <= 0
        && ecdsa.verifySignature(Hashes.sha256(ByteString.copyFrom(message)).toByteArray(), r, s);
  }
}

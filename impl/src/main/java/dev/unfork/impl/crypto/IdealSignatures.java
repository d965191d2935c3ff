package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.internal.Encoding;

/**
 * Signatures without cryptography, for fast simulation. They cannot be forged by code that is
 * handed only a {@link #verifier} and some of the {@link #signer}s.
 */
public final class IdealSignatures {
  record Token(long secret, PartyId signer, Digest content) implements Signature {
    @Override
    public Digest digest() {
      return Encoding.of("ideal").add(secret).add(signer.number()).add(content).digest();
    }

    @Override
    public String toString() {
      return "signed by " + signer;
    }
  }

  private record Key(long secret, PartyId id) implements Signer {
    @Override
    public Signature sign(Digest content) {
      return new Token(secret, id, content);
    }

    @Override
    public String toString() {
      return "key of " + id;
    }
  }

  private final long secret;

  /** A family of keys. Families with different secrets do not accept each other's signatures. */
  public IdealSignatures(long secret) {
    this.secret = secret;
  }

  /** The key of one party. */
  public Signer signer(PartyId id) {
    return new Key(secret, id);
  }

  /** Checks the signatures of this family. */
  public Verifier verifier() {
    return (signer, content, signature) -> new Token(secret, signer, content).equals(signature);
  }
}

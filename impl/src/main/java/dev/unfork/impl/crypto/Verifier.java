package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;

/** Everyone's public keys. */
public interface Verifier {
  /** Whether the party made this signature on the digest; false for an unknown party. */
  boolean verifies(PartyId signer, Digest content, Signature signature);
}

package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;

/** A signature. Only a {@link Signer} makes one that verifies. */
public interface Signature {
  /** Identifies this very signature, for a message that quotes it. */
  Digest digest();
}

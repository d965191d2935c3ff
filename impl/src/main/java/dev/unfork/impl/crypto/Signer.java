package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;

/** One party's secret key. Signing is deterministic. */
public interface Signer {
  /** Whose key this is. */
  PartyId id();

  /** Signs a digest. */
  Signature sign(Digest content);
}

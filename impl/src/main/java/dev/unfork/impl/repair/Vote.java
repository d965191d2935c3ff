package dev.unfork.impl.repair;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.internal.Encoding;

/**
 * A replica's word that it has committed a branch. It endorses that branch's blocks above the
 * marker.
 *
 * @param marker the height of the signer's highest vote for a conflicting branch, or 0
 */
public record Vote(PartyId signer, Log branch, int marker, Signature signature) {
  /** Signs a vote. */
  public static Vote sign(Chain chain, Log branch, int marker, Signer signer) {
    return new Vote(signer.id(), branch, marker, signer.sign(signable(chain, branch, marker)));
  }

  /** Whether its signer made it. */
  public boolean isAuthentic(Chain chain) {
    return marker >= 0
        && chain.verifier().verifies(signer, signable(chain, branch, marker), signature);
  }

  /** Definition 4, repaired: the marker counts against the last block too. */
  public boolean endorses(Log block) {
    return marker < block.length() && block.isPrefixOf(branch);
  }

  private static Digest signable(Chain chain, Log branch, int marker) {
    return chain.signable(
        "repair", 0, Encoding.of("vote").add(branch.digest()).add(marker).digest());
  }
}

package dev.unfork.impl.inner;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;

/**
 * An execution without its genesis: all that is needed to check a signature or a quorum.
 *
 * @param number from 1
 */
public record Instance(Chain chain, int number, Committee committee) {
  /** The execution that starts from this genesis. */
  public Execution from(Log genesis) {
    return new Execution(chain, number, committee, genesis);
  }

  /** What a member signs to make a statement in this instance of a protocol. */
  public Digest signable(String protocol, Digest statement) {
    return chain.signable(protocol, number, statement);
  }

  /** Whether a member made this signature. */
  public boolean isSignedBy(PartyId member, Digest signable, Signature signature) {
    return committee.contains(member) && chain.verifier().verifies(member, signable, signature);
  }
}

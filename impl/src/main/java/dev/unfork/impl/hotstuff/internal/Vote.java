package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;

/** A signed ballot. Only the view's leader reads it. */
public record Vote(Ballot ballot, PartyId signer, Signature signature) implements InnerMessage {
  boolean isAuthentic(Execution execution) {
    return execution.instance().isSignedBy(signer, ballot.signable(execution), signature);
  }
}

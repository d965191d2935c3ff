package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;

/** A signed prevote or precommit. */
public record Vote(Ballot ballot, PartyId signer, Signature signature) implements InnerMessage {
  boolean isAuthentic(Execution execution) {
    return execution.committee().contains(signer)
        && execution.chain().verifier().verifies(signer, ballot.signable(execution), signature);
  }
}

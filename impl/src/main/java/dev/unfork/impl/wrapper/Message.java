package dev.unfork.impl.wrapper;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.wrapper.internal.voting.Signable;

/** What the processes send. A message carries its own signatures, so anyone can pass it on. */
public sealed interface Message
    permits Message.Pending,
        Message.Inner,
        Message.Genesis,
        Message.Votes,
        Message.FinishVotes,
        Proposal {
  /** The execution that the message belongs to; 0 for a transaction, which belongs to none. */
  int execution();

  /** A transaction that waits to be finalized. */
  record Pending(Transaction transaction) implements Message {
    @Override
    public int execution() {
      return 0;
    }
  }

  /** A message of the inner protocol. */
  record Inner(int execution, InnerMessage payload) implements Message {}

  /** An r-genesis message: the log that the signer had when it saw the fork. */
  record Genesis(int execution, Log log, PartyId signer, Signature signature) implements Message {
    /** Signs a genesis message. */
    public static Genesis sign(Chain chain, int execution, Log log, Signer signer) {
      return new Genesis(
          execution,
          log,
          signer.id(),
          signer.sign(Signable.GENESIS.on(chain, execution, log.digest())));
    }

    /** Whether the signer really signed it. */
    public boolean isAuthentic(Chain chain) {
      return chain
          .verifier()
          .verifies(signer, Signable.GENESIS.on(chain, execution, log.digest()), signature);
    }
  }

  /** One or more votes for an (r, v)-proposal. With a majority, a QC. */
  record Votes(Proposal proposal, Signatures signatures) implements Message {
    /** Signs one vote. */
    public static Votes sign(Chain chain, Proposal proposal, Signer signer) {
      return new Votes(
          proposal,
          Signatures.of(
              signer.id(),
              signer.sign(Signable.VOTE.on(chain, proposal.execution(), proposal.digest()))));
    }

    @Override
    public int execution() {
      return proposal.execution();
    }
  }

  /** One or more finish votes for an r-proposal. With a majority, a finish-QC. */
  record FinishVotes(Resolution resolution, Signatures signatures) implements Message {
    /** Signs one finish vote. */
    public static FinishVotes sign(Chain chain, Resolution resolution, Signer signer) {
      Signature signature =
          signer.sign(Signable.FINISH_VOTE.on(chain, resolution.execution(), resolution.digest()));
      return new FinishVotes(resolution, Signatures.of(signer.id(), signature));
    }

    @Override
    public int execution() {
      return resolution.execution();
    }
  }
}

package dev.unfork.impl.epoch;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;

/** What the parties of an atomic broadcast are told. */
public sealed interface Message {
  /** Whether that party needs it. A sender may spare the others. */
  default boolean isFor(PartyId party) {
    return true;
  }

  /** The environment's word. It counts only as an {@code Input.Announce}. */
  enum Signal implements Message {
    /** The last delivery is acknowledged. A party delivers nothing more until then. */
    ACKNOWLEDGE,
    /** The timer, if it is running, runs out now. */
    TIME_OUT
  }

  /** A message between parties. */
  sealed interface OfEpoch extends Message {
    /** The epoch that it belongs to, from 0. */
    int epoch();
  }

  /** Asks the leader to give a request a sequence number. */
  record Initiate(int epoch, PartyId leader, Transaction request) implements OfEpoch {
    @Override
    public boolean isFor(PartyId party) {
      return leader.equals(party);
    }
  }

  /** A 0-, 1- or 2-binding of a sequence number to a request. */
  record Bind(int epoch, int level, int slot, Transaction request) implements OfEpoch {}

  /** The sender wants the pessimistic phase. */
  record Complain(int epoch) implements OfEpoch {}

  /** recover-help: requests for a party that has none. */
  record Help(int epoch, List<Transaction> requests) implements OfEpoch {}

  /** A signed claim of the pessimistic phase. */
  record Statement(int epoch, PartyId signer, Claim claim, Signature signature) implements OfEpoch {
    /** Signs a claim. */
    public static Statement sign(Chain chain, int epoch, Claim claim, Signer signer) {
      return new Statement(epoch, signer.id(), claim, signer.sign(signable(chain, epoch, claim)));
    }

    /** Whether its signer made it, for this channel. */
    public boolean isAuthentic(Chain chain) {
      return chain.verifier().verifies(signer, signable(chain, epoch, claim), signature);
    }

    Digest digest() {
      return Encoding.of("statement")
          .add(epoch)
          .add(signer.number())
          .add(claim.digest())
          .add(signature.digest())
          .digest();
    }

    private static Digest signable(Chain chain, int epoch, Claim claim) {
      return chain.signable("epoch", epoch, claim.digest());
    }
  }

  /** A message of the agreement on a question. */
  record Agree(int epoch, Question question, AgreementMessage payload) implements OfEpoch {
    @Override
    public boolean isFor(PartyId party) {
      return payload.isFor(party);
    }
  }
}

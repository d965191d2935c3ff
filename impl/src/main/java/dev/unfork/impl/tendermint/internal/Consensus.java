package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;

/** Tendermint with its time-outs and a choice of rules. */
public record Consensus(int delta, TendermintRules rules)
    implements AccountableProtocol, CertifiableProtocol {
  @Override
  public Commits ledger(Execution execution) {
    return Commits.empty(execution, rules);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return TendermintReplica.start(this, execution, self);
  }

  @Override
  public Certifier certifier(Execution execution, Signer self) {
    return new CommitProducer(TendermintReplica.start(this, execution, self));
  }

  @Override
  public boolean accepts(Instance instance, Witness witness) {
    return witness instanceof Commit commit && commit.isValid(instance.from(Log.empty()));
  }

  // After GST the correct replicas enter a round within Δ of each other, say from time 0.

  /** A correct proposal has arrived by 2Δ. */
  long proposeTimeout() {
    return 2L * delta;
  }

  /** All correct replicas have prevoted by 3Δ, and those for a correct proposal arrived. */
  long prevoteTimeout() {
    return 3L * delta;
  }

  /** The last lock of a round is taken by 7Δ, so the next proposer has its polka by 8Δ. */
  long precommitTimeout() {
    return 8L * delta;
  }

  /**
   * The liveness parameter ℓ with this many faulty members. A round ends within 17Δ. The current
   * height, and one more for each faulty proposer in a row, may pass a transaction over, and each
   * height may lose a round to each of them.
   */
  public long livenessBound(int faulty) {
    return 17L * delta * (faulty + 2) * (faulty + 2);
  }
}

package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Tendermint with its time-outs and a choice of rules. */
public record TendermintProtocol(int delta, TendermintRules rules)
    implements OpenProtocol, CertifiableProtocol {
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

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    Commits commits = (Commits) ledger;
    return commits
        .byHeight()
        .get(height)
        .filter(held -> height <= commits.height())
        .map(held -> new Certified(ChainedAdapter.decision(held.head()), held.head()));
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return ChainedAdapter.proves(execution, parent, child);
  }

  @Override
  public List<Act> acts(Execution execution, InnerMessage message) {
    return ChainedAdapter.acts(execution, message);
  }

  @Override
  public PartyId leader(Execution execution, int height, int round) {
    return BlockProposal.proposer(execution, height, round);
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

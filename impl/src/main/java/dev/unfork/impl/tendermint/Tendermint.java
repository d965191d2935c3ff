package dev.unfork.impl.tendermint;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.tendermint.internal.Consensus;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Tendermint (Buchman, Kwon and Milosevic, "The latest gossip on BFT consensus") for many heights,
 * with prevotes that name their valid round. Any two conflicting commits hold, by themselves,
 * proofs of guilt against more than ρ_C of the stake.
 */
public final class Tendermint implements OpenProtocol, CertifiableProtocol {
  private final Consensus consensus;

  /** A protocol that is live once messages take at most {@code delta} timeslots. */
  public Tendermint(int delta) {
    if (delta < 1) {
      throw new IllegalArgumentException("delta must be at least 1, not " + delta);
    }
    this.consensus = new Consensus(delta, TendermintRules.RIGHT);
  }

  @Override
  public Ledger ledger(Execution execution) {
    return consensus.ledger(execution);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return consensus.start(execution, self);
  }

  @Override
  public Certifier certifier(Execution execution, Signer self) {
    return consensus.certifier(execution, self);
  }

  @Override
  public boolean accepts(Instance instance, Witness witness) {
    return consensus.accepts(instance, witness);
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    return consensus.decided(ledger, height);
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return consensus.proves(execution, parent, child);
  }

  @Override
  public List<Act> acts(Execution execution, InnerMessage message) {
    return consensus.acts(execution, message);
  }

  @Override
  public PartyId leader(Execution execution, int height, int round) {
    return consensus.leader(execution, height, round);
  }
}

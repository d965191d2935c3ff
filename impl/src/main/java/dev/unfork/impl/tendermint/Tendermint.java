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
import dev.unfork.impl.tendermint.internal.TendermintProtocol;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Tendermint (Buchman, Kwon and Milosevic, "The latest gossip on BFT consensus") for many heights,
 * with prevotes that name their valid round. Any two conflicting commits hold, by themselves,
 * proofs of guilt against more than ρ_C of the stake.
 */
public final class Tendermint implements OpenProtocol, CertifiableProtocol {
  private final TendermintProtocol protocol;

  /** A protocol that is live once messages take at most {@code delta} timeslots. */
  public Tendermint(int delta) {
    if (delta < 1) {
      throw new IllegalArgumentException("delta must be at least 1, not " + delta);
    }
    this.protocol = new TendermintProtocol(delta, TendermintRules.RIGHT);
  }

  @Override
  public Ledger ledger(Execution execution) {
    return protocol.ledger(execution);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return protocol.start(execution, self);
  }

  @Override
  public Certifier certifier(Execution execution, Signer self) {
    return protocol.certifier(execution, self);
  }

  @Override
  public boolean accepts(Instance instance, Witness witness) {
    return protocol.accepts(instance, witness);
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    return protocol.decided(ledger, height);
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return protocol.proves(execution, parent, child);
  }

  @Override
  public List<Act> acts(Execution execution, InnerMessage message) {
    return protocol.acts(execution, message);
  }

  @Override
  public PartyId leader(Execution execution, int height, int round) {
    return protocol.leader(execution, height, round);
  }
}

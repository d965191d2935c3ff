package dev.unfork.impl.tendermint;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Execution;
import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.tendermint.internal.Consensus;
import dev.unfork.impl.tendermint.internal.TendermintRules;

/**
 * Tendermint (Buchman, Kwon and Milosevic, "The latest gossip on BFT consensus") for many heights,
 * with prevotes that name their valid round. Any two conflicting commits hold, by themselves,
 * proofs of guilt against more than ρ_C of the stake.
 */
public final class Tendermint implements AccountableProtocol {
  private final int delta;

  /** A protocol that is live once messages take at most {@code delta} timeslots. */
  public Tendermint(int delta) {
    if (delta < 1) {
      throw new IllegalArgumentException("delta must be at least 1, not " + delta);
    }
    this.delta = delta;
  }

  @Override
  public Ledger ledger(Execution execution) {
    return new Consensus(delta, TendermintRules.RIGHT).ledger(execution);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return new Consensus(delta, TendermintRules.RIGHT).start(execution, self);
  }
}

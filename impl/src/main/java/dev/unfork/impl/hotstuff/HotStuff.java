package dev.unfork.impl.hotstuff;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.hotstuff.internal.Pacemaker;
import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.inner.Execution;

/**
 * Basic HotStuff (Yin, Malkhi, Reiter, Golan Gueta and Abraham, "HotStuff: BFT Consensus with
 * Linearity and Responsiveness"), with votes that name the view of their block's parent. Any two
 * conflicting decisions hold, by themselves, proofs of guilt against more than ρ_C of the stake.
 */
public final class HotStuff implements AccountableProtocol {
  private final Pacemaker pacemaker;

  /** A protocol that is live once messages take at most {@code delta} timeslots. */
  public HotStuff(int delta) {
    if (delta < 1) {
      throw new IllegalArgumentException("delta must be at least 1, not " + delta);
    }
    this.pacemaker = new Pacemaker(delta, VotingRules.RIGHT);
  }

  @Override
  public Ledger ledger(Execution execution) {
    return pacemaker.ledger(execution);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return pacemaker.start(execution, self);
  }
}

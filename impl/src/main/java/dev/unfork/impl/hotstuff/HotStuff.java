package dev.unfork.impl.hotstuff;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.hotstuff.internal.HotStuffProtocol;
import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Basic HotStuff (Yin, Malkhi, Reiter, Golan Gueta and Abraham, "HotStuff: BFT Consensus with
 * Linearity and Responsiveness"), with votes that name the view of their block's parent. Any two
 * conflicting decisions hold, by themselves, proofs of guilt against more than ρ_C of the stake.
 *
 * <p>It is live with less than both ρ_L and ρ_C faulty. A ledger does not read the QCs of ancestors
 * that it has, so a decision with those forged counts only if it comes after them.
 */
public final class HotStuff implements OpenProtocol {
  private final HotStuffProtocol protocol;

  /** A protocol that is live once messages take at most {@code delta} timeslots. */
  public HotStuff(int delta) {
    if (delta < 1) {
      throw new IllegalArgumentException("delta must be at least 1, not " + delta);
    }
    this.protocol = new HotStuffProtocol(delta, VotingRules.RIGHT);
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

package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import io.vavr.collection.List;

/** HotStuff with its time-out and a choice of rules. */
public record Pacemaker(int delta, VotingRules rules) implements AccountableProtocol {
  @Override
  public Decisions ledger(Execution execution) {
    return Decisions.empty(execution, rules);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return HotStuffReplica.start(this, execution, self);
  }

  /**
   * After GST all enter a view within 2Δ, its leader has a transaction Δ later, and it takes 7Δ.
   */
  long timeout() {
    return 11L * delta;
  }

  /**
   * The liveness parameter ℓ with this many faulty members. A view lasts the time-out and 3Δ. The
   * current one may fail, the next if someone gave it up before GST, and then one for each faulty
   * leader.
   */
  public long livenessBound(int faulty) {
    return (timeout() + 3L * delta) * (faulty + 3);
  }

  /** Members lead in turn, from view 1. */
  public static PartyId leader(Execution execution, int view) {
    List<PartyId> members = execution.committee().members().toList();
    return members.get(Math.floorMod(view - 1, members.size()));
  }
}

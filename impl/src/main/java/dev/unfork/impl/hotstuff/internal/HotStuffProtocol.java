package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** HotStuff with its time-out and a choice of rules. */
public record HotStuffProtocol(int delta, VotingRules rules) implements OpenProtocol {
  @Override
  public Decisions ledger(Execution execution) {
    return Decisions.empty(execution, rules);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return HotStuffReplica.start(this, execution, self);
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    return ((Decisions) ledger)
        .tip()
        .flatMap(
            tip ->
                ChainedAdapter.at(tip, height)
                    .map(block -> new Certified(ChainedAdapter.decision(block), tip)));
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
    return leader(execution, round);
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
    Set<PartyId> members = execution.committee().members();
    return members.iterator().drop(Math.floorMod(view - 1, members.size())).next();
  }
}

package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;

/** Sync HotStuff with its time-outs and a choice of rules. */
public record SyncHotStuffProtocol(int delta, HotStuffRules rules) implements CertifiableProtocol {
  @Override
  public Certifier certifier(Execution execution, Signer self) {
    return Member.start(this, execution, self);
  }

  @Override
  public boolean accepts(Instance instance, Witness witness) {
    return witness instanceof SignedCommit commit
        && Statement.commit(commit.log()).hasMajority(commit.signatures(), instance);
  }

  /** From quitting a view to entering the next: long enough for the last votes to arrive. */
  long statusWait() {
    return delta;
  }

  /** From a leader's entry to its first proposal: long enough to have every correct lock. */
  long newViewWait() {
    return 2L * delta;
  }

  /**
   * How long a transaction may wait in a view. A correct leader enters within Δ, opens the view by
   * 3Δ and has its votes by 5Δ. Its next proposal is voted by 6Δ, committed by 8Δ and witnessed by
   * 9Δ.
   */
  long blameTimeout() {
    return 9L * delta;
  }

  /**
   * The rounds until a correct member has a witness for a transaction that all of them hold. A view
   * change may be under way, and each faulty leader costs that time-out and a view change.
   */
  public long livenessBound(int faulty) {
    return (blameTimeout() + 2L * delta) * (faulty + 1);
  }

  /** The members lead in turn, whatever their stake. */
  public static PartyId leader(Committee committee, int view) {
    return committee.members().iterator().drop((view - 1) % committee.members().size()).next();
  }
}

package dev.unfork.impl.synchotstuff;

import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;

/**
 * Abraham, Malkhi, Nayak, Ren and Yin, "Sync HotStuff: Simple and Practical Synchronous State
 * Machine Replication", for standard synchrony. It is safe and live while less than half of the
 * stake is faulty. Members sign what they commit, and a majority of such signatures is a witness.
 */
public final class SyncHotStuff implements CertifiableProtocol {
  private final SyncHotStuffProtocol protocol;

  /**
   * A protocol whose members start together, and whose messages take at most {@code delta} rounds.
   */
  public SyncHotStuff(int delta) {
    if (delta < 1) {
      throw new IllegalArgumentException("delta must be at least 1, not " + delta);
    }
    this.protocol = new SyncHotStuffProtocol(delta, HotStuffRules.RIGHT);
  }

  @Override
  public Certifier certifier(Execution execution, Signer self) {
    return protocol.certifier(execution, self);
  }

  @Override
  public boolean accepts(Instance instance, Witness witness) {
    return protocol.accepts(instance, witness);
  }
}

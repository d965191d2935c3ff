package dev.unfork.impl.detection;

import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.detection.internal.openbox.LockRules;

/** The open-box detectors of Algorithms 3 to 6. */
public final class OpenBox {
  private OpenBox() {}

  /** The protocol with indexed locks. They alone convict; its own proofs of guilt are dropped. */
  public static ChainedProtocol around(OpenProtocol protocol) {
    return new IndexedLocks(protocol, LockRules.RIGHT);
  }
}
